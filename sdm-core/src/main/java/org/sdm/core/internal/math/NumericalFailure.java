package org.sdm.core.internal.math;

/** A plugin turned finite input into a number that is not finite. */
public final class NumericalFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Names a plugin from outside by its class. One of ours fails only on numbers that overflow. */
    public NumericalFailure(String what, Object plugin) {
        super(
                isBuiltIn(plugin)
                        ? what
                                + " met numbers beyond double precision; bring the data's largest and smallest values nearer to 1"
                        : what + " " + plugin.getClass().getName() + " returned a number that is not finite");
    }

    /** Returns whether the object's class is one of the project's own. */
    public static boolean isBuiltIn(Object plugin) {
        return plugin.getClass().getPackageName().matches("org\\.sdm\\.(api|.*\\.internal(\\..*)?)");
    }
}

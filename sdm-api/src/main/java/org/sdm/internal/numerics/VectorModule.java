package org.sdm.internal.numerics;

/** Loads the classes that need the Vector API, which can be absent. */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    /** Whether the JVM was started with the module. */
    private static final boolean REQUESTED = ModuleLayer.boot().findModule(NAME).isPresent();

    private VectorModule() {}

    /** Returns an instance of the named class of this module, or its twin if the JVM or the processor cannot run it. */
    public static <T> T load(String className, Class<T> type, T twin) {
        try {
            if (!REQUESTED) {
                loadModule();
            }
            // Our module declares no need of an incubator module, which would make javac warn every user.
            VectorModule.class
                    .getModule()
                    .addReads(Class.forName(NAME + ".DoubleVector").getModule());
            var constructor = Class.forName(className).asSubclass(type).getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return twin;
        }
    }

    /**
     * Succeeds only where the application has exported jdk.internal.module to us. The command line's manifest does,
     * because {@code --add-modules} would cost every run a warning and a slower start.
     */
    private static void loadModule() throws ReflectiveOperationException {
        Class.forName("jdk.internal.module.Modules")
                .getMethod("loadModule", String.class)
                .invoke(null, NAME);
    }
}

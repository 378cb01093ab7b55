package org.sdm.core.internal.wiring;

import java.util.stream.Stream;
import org.sdm.api.Problem;
import org.sdm.spi.Arguments;
import org.sdm.spi.Finisher;
import org.sdm.spi.FinisherProvider;
import org.sdm.spi.Plugin;
import org.sdm.spi.RestartProvider;
import org.sdm.spi.RestartRule;
import org.sdm.spi.Screen;
import org.sdm.spi.ScreenProvider;
import org.sdm.spi.StopProvider;
import org.sdm.spi.StopRule;

/** The plugins named {@code none}, which leave a role empty. */
public final class None {
    static final String ID = "none";

    private None() {}

    static <P extends Plugin> P of(Class<P> kind) {
        return Stream.of(new OfRestart(), new OfScreen(), new OfFinisher(), new OfStop())
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst()
                .orElseThrow();
    }

    /** Provides {@link RestartRule#NONE}. */
    public static final class OfRestart extends RestartProvider {
        /** Describes it. */
        public OfRestart() {
            super(ID, "never restarts");
        }

        @Override
        public RestartRule create(Problem problem, Arguments arguments) {
            return RestartRule.NONE;
        }
    }

    /** Provides {@link Screen#NONE}. */
    public static final class OfScreen extends ScreenProvider {
        /** Describes it. */
        public OfScreen() {
            super(ID, "keeps every term in the sweeps");
        }

        @Override
        public Screen create(Problem problem, Arguments arguments) {
            return Screen.NONE;
        }
    }

    /** Provides {@link Finisher#NONE}. */
    public static final class OfFinisher extends FinisherProvider {
        /** Describes it. */
        public OfFinisher() {
            super(ID, "leaves all the work to the steps");
        }

        @Override
        public Finisher create(Arguments arguments) {
            return Finisher.NONE;
        }
    }

    /** Provides {@link StopRule#NONE}. */
    public static final class OfStop extends StopProvider {
        /** Describes it. */
        public OfStop() {
            super(ID, "leaves the end to the tolerance and the limits");
        }

        @Override
        public StopRule create(Problem problem, Arguments arguments) {
            return StopRule.NONE;
        }
    }
}

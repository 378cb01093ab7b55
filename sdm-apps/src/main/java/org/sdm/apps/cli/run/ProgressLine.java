package org.sdm.apps.cli.run;

import java.util.concurrent.TimeUnit;
import org.sdm.api.Accuracy;
import org.sdm.api.Progress;
import org.sdm.apps.cli.console.Console;
import org.sdm.apps.cli.console.NumberText;
import org.sdm.apps.internal.text.UserText;

/** One line on a terminal that follows the solver. */
final class ProgressLine {
    private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);

    private final Console console;
    private long due = System.nanoTime();

    ProgressLine(Console console) {
        this.console = console;
    }

    void show(Task.Part part, Progress progress) {
        long now = System.nanoTime();
        if (now - due < 0 || !console.showsProgress()) {
            return;
        }
        due = now + INTERVAL;
        Accuracy accuracy = progress.accuracy();
        console.progress(UserText.printable(part.prefix("pass " + Math.round(progress.passes())
                + "  objective " + NumberText.rounded(accuracy.objective(), 8)
                + "  error " + NumberText.rounded(accuracy.error(), 2)
                + "  " + Math.round(progress.seconds()) + " s")));
    }

    void remove() {
        console.progress("");
    }
}

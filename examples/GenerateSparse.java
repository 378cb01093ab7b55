import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;

/** Writes spikes.csv and levels.csv. Run from the project's root: java examples/GenerateSparse.java examples */
public final class GenerateSparse {
    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0], "spikes.csv"), spikes(new Random(1), 24, 50));
        Files.writeString(Path.of(args[0], "levels.csv"), levels(new Random(1), 150));
        Files.writeString(Path.of(args[0], "gauge.csv"), gauge(new Random(1), 120));
    }

    private static String spikes(Random random, int rows, int columns) {
        StringBuilder text = new StringBuilder();
        for (int column = 1; column <= columns; column++) {
            text.append('x').append(column).append(',');
        }
        text.append("y\n");
        for (int row = 0; row < rows; row++) {
            int[] x = new int[columns + 1];
            for (int column = 1; column <= columns; column++) {
                x[column] = random.nextBoolean() ? 1 : -1;
                text.append(x[column]).append(',');
            }
            text.append(3 * x[7] - 2 * x[19] + x[42]).append('\n');
        }
        return text.toString();
    }

    private static String levels(Random random, int days) {
        StringBuilder text = new StringBuilder("day,level\n");
        for (int day = 0; day < days; day++) {
            double level = 20 + 0.2 * day - 0.5 * Math.max(0, day - 50) + 0.4 * Math.max(0, day - 100);
            text.append(String.format(
                    Locale.ROOT, "%s,%.2f\n", LocalDate.of(2024, 1, 1).plusDays(day), level + random.nextGaussian()));
        }
        return text.toString();
    }

    private static String gauge(Random random, int readings) {
        StringBuilder text = new StringBuilder("date,level\n");
        for (int reading = 0, day = 0; reading < readings; reading++) {
            double level = 12 - 0.02 * day + 0.05 * Math.max(0, day - 200) - 0.04 * Math.max(0, day - 450);
            text.append(String.format(
                    Locale.ROOT,
                    "%s,%.2f\n",
                    LocalDate.of(2023, 1, 1).plusDays(day),
                    level + 0.4 * random.nextGaussian()));
            day += 1 + random.nextInt(random.nextInt(8) == 0 ? 40 : 6);
        }
        return text.toString();
    }
}

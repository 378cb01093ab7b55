package org.sdm.bench.field;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The field's table and summary in Markdown. */
final class Standings {
    private Standings() {}

    static String markdown(List<Race> races) {
        StringBuilder text = new StringBuilder(
                "| Problem | Terms | SDM | Best peer | Its time | Ratio |\n|---|---|---|---|---|---|\n");
        for (Race race : races) {
            text.append(String.format(
                    Locale.ROOT, "| %s | %,d | %s | %s |\n", race.name, race.terms, ours(race), theirs(race)));
        }
        text.append(String.format(
                Locale.ROOT,
                "\nSolved: %d of %d. False verdicts: %d.",
                races.stream().filter(Race::isSolved).count(),
                races.size(),
                races.stream().filter(Race::isFalseVerdict).count()));
        List<Race> ranked = races.stream()
                .filter(Race::isContested)
                .sorted(Comparator.comparingDouble(Race::ratio))
                .toList();
        return text.append(ranked.isEmpty() ? "" : ratios(ranked)).append('\n').toString();
    }

    private static String ours(Race race) {
        if (race.isSolved()) {
            return digits(race.sdm.seconds()) + " s";
        }
        return race.isFalseVerdict() ? "false verdict" : race.sdm.status();
    }

    private static String theirs(Race race) {
        if (!race.isContested()) {
            return " |  | ";
        }
        String time = digits(race.peerSeconds()) + " s | ";
        String ratio = digits(race.ratio());
        return race.bestPeer()
                .map(peer -> peer.title + " | " + time + (race.isSolved() ? "" : "> ") + ratio)
                .orElse("None | > " + time + (race.isSolved() ? "< " : "") + ratio);
    }

    private static String ratios(List<Race> ranked) {
        double meanLog = ranked.stream()
                .mapToDouble(race -> Math.log(race.ratio()))
                .average()
                .orElseThrow();
        Race best = ranked.get(0);
        Race worst = ranked.get(ranked.size() - 1);
        return String.format(
                Locale.ROOT,
                " Faster than the best peer: %d.\nRatio: geometric mean %s, best %s (%s), worst %s (%s).",
                ranked.stream()
                        .filter(race -> race.isSolved() && race.ratio() < 1)
                        .count(),
                digits(Math.exp(meanLog)),
                digits(best.ratio()),
                best.name,
                digits(worst.ratio()),
                worst.name);
    }

    private static String digits(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}

package org.sdm.apps.internal.io.features;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.data.FeatureIndex;
import org.sdm.apps.internal.io.data.NameIndex;
import org.sdm.apps.internal.io.data.PositionalNames;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.io.matrix.NamedVector;
import org.sdm.apps.internal.io.text.Decimals;
import org.sdm.apps.internal.io.text.Typography;
import org.sdm.apps.internal.text.UserText;

/** Reads a flag that gives a number for each feature or label, as in {@code 1,age=0,dose=2.5}. */
public final class FlagValues {
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

    private FlagValues() {}

    /**
     * Returns a number for each feature. The text is a list of {@code NAME=NUMBER}, in which a bare number stands for
     * all others, or the path of a vector: one with a number for each feature, or one that names some.
     */
    public static double[] perFeature(
            String flag, String text, List<String> names, double fallback, DataOptions options, Consumer<String> warn) {
        FeatureIndex index = new FeatureIndex(names);
        if (isFile(text)) {
            DataOptions own = DataOptions.builder()
                    .encoding(options.encoding())
                    .decimal(options.decimal())
                    .build();
            NamedVector vector = NamedVector.read(Path.of(text), own, name -> index.find(name) >= 0);
            vector.warnings().forEach(warn);
            return fromFile(Inputs.name(Path.of(text)), vector, index, filled(names.size(), fallback));
        }
        return fromList(flag, text, names.size(), fallback, name -> {
            int feature = index.find(name);
            if (feature < 0) {
                throw new InputException(flag + ": " + index.explain(name));
            }
            return feature;
        });
    }

    /** Returns a number for each label, from a list of {@code LABEL=NUMBER}. */
    public static double[] perLabel(String flag, String text, List<String> labels, double fallback) {
        NameIndex index = new NameIndex(labels);
        return fromList(flag, text, labels.size(), fallback, name -> {
            boolean respell = index.find(name) < 0 && Double.isFinite(number(name));
            int label = index.find(respell ? Decimals.format(number(name)) : name);
            if (label < 0) {
                throw new InputException(
                        flag + ": there is no label " + UserText.quote(name) + "; they are " + UserText.list(labels));
            }
            return label;
        });
    }

    private static boolean isFile(String text) {
        try {
            return Double.isNaN(number(text))
                    && !text.isBlank()
                    && (Files.exists(Path.of(text)) || (!text.contains("=") && !text.contains(",")));
        } catch (InvalidPathException notAPath) {
            return false;
        }
    }

    private static double[] fromFile(String file, NamedVector vector, FeatureIndex index, double[] values) {
        if (vector.names() instanceof PositionalNames) {
            if (vector.values().length != values.length) {
                throw new InputException(
                        file,
                        UserText.count(vector.values().length, "number") + " for "
                                + UserText.count(values.length, "feature") + "; give one for each, or name them");
            }
            return vector.values();
        }
        BitSet given = new BitSet();
        for (int entry = 0; entry < vector.values().length; entry++) {
            String name = vector.names().get(entry);
            int feature = index.find(name);
            if (feature < 0 || given.get(feature)) {
                String cause = feature < 0 ? index.explain(name) : UserText.quote(name) + " is given twice";
                throw new InputException(file, vector.lines()[entry], cause);
            }
            given.set(feature);
            values[feature] = vector.values()[entry];
        }
        return values;
    }

    private static double[] fromList(String flag, String text, int size, double fallback, ToIntFunction<String> find) {
        // The last place holds the number for all that are not named.
        double[] values = filled(size + 1, Double.NaN);
        for (String item : text.split(",", -1)) {
            // A category's feature has "=" in its name.
            int equals = item.lastIndexOf('=');
            double value = number(item.substring(equals + 1));
            if (Double.isNaN(value)) {
                throw new InputException(flag + ": " + UserText.quote(item) + " is not NAME=NUMBER");
            }
            int place = equals < 0 ? size : find.applyAsInt(UserText.trim(item.substring(0, equals)));
            if (!Double.isNaN(values[place])) {
                throw new InputException(flag + ": " + UserText.quote(item)
                        + (equals < 0 ? " is a second number without a name" : " repeats a name"));
            }
            values[place] = value;
        }
        double others = Double.isNaN(values[size]) ? fallback : values[size];
        return Arrays.stream(values, 0, size)
                .map(value -> Double.isNaN(value) ? others : value)
                .toArray();
    }

    private static double number(String padded) {
        String text = UserText.trim(Typography.simplify(padded));
        if (INFINITY.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return bytes.length == 0 ? Double.NaN : Decimals.parse(bytes, 0, bytes.length);
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }
}

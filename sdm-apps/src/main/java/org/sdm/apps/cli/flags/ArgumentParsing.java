package org.sdm.apps.cli.flags;

import java.io.File;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import org.sdm.apps.InputException;
import org.sdm.apps.cli.invocation.Subcommand;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.graph.GraphFile;
import org.sdm.apps.internal.io.input.Inputs;
import org.sdm.apps.internal.text.UserText;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** How every command's arguments are parsed, and how mistakes in them are worded. */
public final class ArgumentParsing {
    /** The flags that name a file to write. Every other path is an input, which no output may replace. */
    private static final List<String> OUTPUTS = List.of("--out", "--trace", "--report", "--plot", "--checkpoint");

    private ArgumentParsing() {}

    public static CommandLine parser(Subcommand command) {
        CommandLine parser = new CommandLine(command)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setUnmatchedOptionsArePositionalParams(command.passesFlagsOn())
                .setOverwrittenOptionsAllowed(true);
        Converter<Double> number = new Converter<>(ArgumentParsing::number, "a finite number such as 0.5 or 1e-3");
        Converter<Integer> count = new Converter<>(Integer::valueOf, "a whole number below 2^31");
        parser.registerConverter(Double.class, number)
                .registerConverter(double.class, number)
                .registerConverter(Integer.class, count)
                .registerConverter(int.class, count)
                .registerConverter(Long.class, new Converter<>(Long::valueOf, "a whole number"))
                .registerConverter(Path.class, new Converter<>(ArgumentParsing::path, "a file's name"))
                .registerConverter(Charset.class, new Converter<>(Charset::forName, "a known encoding"));
        registerWords(parser, DataOptions.Format.class);
        registerWords(parser, DataOptions.Separator.class);
        registerWords(parser, DataOptions.Decimal.class);
        registerWords(parser, DataOptions.Missing.class);
        registerWords(parser, GraphFile.Format.class);
        registerWords(parser, ProblemFormat.class);
        registerWords(parser, YesNo.class);
        return parser;
    }

    public static void parse(CommandLine parser, List<String> args) {
        try {
            parser.parseArgs(args.toArray(String[]::new));
        } catch (ParameterException mistake) {
            throw new InputException(explain(parser, mistake) + " (see '" + parser.getCommandName() + " --help')");
        }
    }

    public static String usage(CommandLine parser) {
        return parser.setUsageHelpLongOptionsMaxWidth(22).getUsageMessage(Ansi.OFF);
    }

    /** Returns the files that the parsed arguments name for reading. */
    public static List<Path> inputs(CommandLine parser) {
        List<Path> inputs = new ArrayList<>();
        for (ArgSpec arg : parser.getCommandSpec().args()) {
            Object value = arg.getValue();
            if (arg instanceof OptionSpec option && OUTPUTS.contains(option.longestName())) {
                continue;
            }
            if (value instanceof Path path) {
                inputs.add(path);
            } else if (value instanceof String text
                    && arg.paramLabel().endsWith("|FILE")
                    && (text.equals("-") || new File(text).exists())) {
                inputs.add(Path.of(text));
            }
        }
        if (inputs.stream().filter(Inputs::isStandardInput).count() > 1) {
            throw new InputException("only one input can be -, since standard input is read once");
        }
        return inputs;
    }

    private static String explain(CommandLine parser, ParameterException mistake) {
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            if (!unmatched.isUnknownOption()) {
                return "unexpected argument " + UserText.quote(word);
            }
            // A method reference here would keep picocli's specs out of the class archive.
            List<String> flags = new ArrayList<>();
            for (OptionSpec option : parser.getCommandSpec().options()) {
                flags.add(option.longestName());
            }
            String advice = UserText.suggest(word.split("=", 2)[0], flags);
            return "unknown flag " + UserText.quote(word) + (advice.endsWith("?") ? "; " + advice : "");
        }
        String message = String.valueOf(mistake.getMessage());
        return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1);
    }

    /** Java's own grammar also has NaN, 1d and 0x1p3. */
    private static double number(String text) {
        double value = new BigDecimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw new NumberFormatException();
        }
        return value;
    }

    private static Path path(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException();
        }
        return Path.of(text);
    }

    private static <E extends Enum<E>> void registerWords(CommandLine parser, Class<E> type) {
        StringJoiner words = new StringJoiner(", ", "one of ", "");
        for (E constant : type.getEnumConstants()) {
            words.add(constant.name().toLowerCase(Locale.ROOT));
        }
        parser.registerConverter(
                type, new Converter<>(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)), words.toString()));
    }

    /** Not a lambda: JDK 17 crashes while archiving a lambda whose interface has bytecode as old as picocli's. */
    private record Converter<T>(Function<String, T> conversion, String expected) implements ITypeConverter<T> {
        @Override
        public T convert(String text) {
            try {
                return conversion.apply(text);
            } catch (IllegalArgumentException refusal) {
                throw new TypeConversionException(UserText.quote(text) + " is not " + expected);
            }
        }
    }
}

package org.sdm.apps.internal.io.constraints;

import java.util.Arrays;
import java.util.Locale;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.data.RowBatch;
import org.sdm.apps.internal.io.text.Chunks;
import org.sdm.apps.internal.io.text.Decimals;
import org.sdm.apps.internal.io.text.LineReader;
import org.sdm.apps.internal.text.UserText;

/**
 * Parses a chunk of constraints from bytes, allocating nothing for a line.
 *
 * <pre>
 * line = sum relation sum [relation sum] [# comment]
 * sum  = {sign} term {sign {sign} term}
 * term = factor {"*" factor | "/" number | name}, with at most one name
 * </pre>
 */
final class ConstraintParser implements Chunks.Parser {
    private enum Relation {
        AT_MOST,
        AT_LEAST,
        EQUAL
    }

    private static final int END = -1;
    private static final int CONSTANT = -1;

    private final VariableResolver variables;
    private final ConstraintReader reader;
    private final RowBatch rows = new RowBatch();
    private final SourceLines.Batch texts = new SourceLines.Batch();
    private double[] lower = new double[256];
    private double[] upper = new double[256];

    private LineReader lines;
    private byte[] bytes = new byte[0];
    private int at;
    private int end;

    private int[] columns = new int[64];
    private double[] coefficients = new double[64];
    private int terms;

    ConstraintParser(LineReader file, VariableResolver variables, ConstraintReader reader) {
        this.lines = file;
        this.variables = variables;
        this.reader = reader;
    }

    @Override
    public void parse(LineReader chunk) {
        lines = chunk;
        rows.clear();
        texts.clear();
        while (lines.next()) {
            lines.simplifyTypography();
            bytes = lines.bytes();
            at = lines.start();
            end = lines.end();
            if (peek() != END) {
                int start = at;
                parseConstraint();
                texts.add(lines.number(), bytes, start, at);
            }
        }
    }

    @Override
    public void deliver(int before) {
        reader.add(rows, lower, upper, texts, before);
    }

    private void parseConstraint() {
        terms = 0;
        double left = sum();
        int leftTerms = terms;
        Relation relation = relation();
        double right = sum();
        if (isRelation(peek())) {
            int middleEnd = terms;
            Relation second = relation();
            double last = sum();
            if (second != relation || relation == Relation.EQUAL) {
                throw lines.error("a two-sided constraint needs <= twice or >= twice");
            }
            if (leftTerms > 0 || terms > middleEnd) {
                throw lines.error("a two-sided constraint has variables only in the middle; write it as two lines");
            }
            requireFinite(right);
            boolean rising = relation == Relation.AT_MOST;
            store((rising ? left : last) - right, (rising ? last : left) - right);
        } else if (leftTerms == 0) {
            requireFinite(right);
            store(relation != Relation.AT_LEAST, relation != Relation.AT_MOST, left - right);
        } else {
            for (int k = leftTerms; k < terms; k++) {
                coefficients[k] = -coefficients[k];
            }
            requireFinite(left);
            store(relation != Relation.AT_MOST, relation != Relation.AT_LEAST, right - left);
        }
    }

    private void requireFinite(double besideVariables) {
        if (!Double.isFinite(besideVariables)) {
            throw lines.error("infinity can only be a bound on its own");
        }
    }

    private void store(boolean isLower, boolean isUpper, double bound) {
        store(isLower ? bound : Double.NEGATIVE_INFINITY, isUpper ? bound : Double.POSITIVE_INFINITY);
    }

    private void store(double low, double high) {
        if (peek() == ';') {
            at++;
        }
        if (peek() != END) {
            throw unexpected("the end of the line (one constraint a line)");
        }
        if (terms == 0) {
            throw lines.error("the constraint has no variable");
        }
        if (!(low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY)) {
            throw lines.error("no number meets this infinite bound");
        }
        int row = rows.size();
        if (row == lower.length) {
            lower = Arrays.copyOf(lower, 2 * row);
            upper = Arrays.copyOf(upper, 2 * row);
        }
        lower[row] = low + 0.0;
        upper[row] = high + 0.0;
        double total = 0;
        for (int k = 0; k < terms; k++) {
            total += Math.abs(coefficients[k]);
        }
        if (!Double.isFinite(total)) {
            throw lines.error("a coefficient is too large");
        }
        for (int k = 0; k < terms; k++) {
            rows.add(columns[k], coefficients[k]);
        }
        rows.endRow(lines.number());
        rows.sortIfShort(row);
    }

    /** Collects a sum's variables and returns its constant. */
    private double sum() {
        double constant = 0;
        do {
            double sign = 1;
            for (int c = peek(); c == '+' || c == '-'; c = peek()) {
                sign = c == '-' ? -sign : sign;
                at++;
            }
            constant += term(sign);
        } while (peek() == '+' || peek() == '-');
        return constant;
    }

    /** Collects a term with a variable and returns 0, or returns a constant term. */
    private double term(double sign) {
        double coefficient = sign;
        int column = CONSTANT;
        while (true) {
            int c = peek();
            if (startsName(c)) {
                int from = at;
                at = nameEnd();
                int found = variables.find(lines, from, at);
                if (found < 0 && column == CONSTANT && isInfinity(lines.text(from, at))) {
                    return coefficient * Double.POSITIVE_INFINITY;
                }
                if (found < 0) {
                    throw lines.error(variables.explain(lines, from, at));
                }
                if (column != CONSTANT) {
                    throw lines.error("a product of variables is not linear");
                }
                column = found;
            } else {
                coefficient *= number("a number or a name");
            }
            while (peek() == '/') {
                at++;
                coefficient /= divisor();
            }
            if (peek() == '*') {
                at++;
            } else if (column != CONSTANT || !startsName(peek())) {
                break;
            }
        }
        if (!Double.isFinite(coefficient)) {
            throw lines.error("a number is too large");
        }
        if (column == CONSTANT) {
            return coefficient;
        }
        if (terms == columns.length) {
            columns = Arrays.copyOf(columns, 2 * terms);
            coefficients = Arrays.copyOf(coefficients, 2 * terms);
        }
        columns[terms] = column;
        coefficients[terms++] = coefficient;
        return 0;
    }

    private double divisor() {
        double divisor = number("a number to divide by");
        if (divisor == 0) {
            throw lines.error("division by zero");
        }
        return divisor;
    }

    private double number(String expected) {
        int c = peek();
        int from = at;
        int to = c == '-' || c == '+' ? at + 1 : at;
        while (to < end && (Decimals.isDigit(bytes[to]) || bytes[to] == '.')) {
            to++;
        }
        if (to + 1 < end && (bytes[to] | 0x20) == 'e') {
            int exponent = bytes[to + 1] == '-' || bytes[to + 1] == '+' ? to + 2 : to + 1;
            while (exponent < end && Decimals.isDigit(bytes[exponent])) {
                to = ++exponent;
            }
        }
        double value = Decimals.parse(bytes, from, to);
        if (Double.isNaN(value)) {
            throw unexpected(expected);
        }
        if (Double.isInfinite(value)) {
            throw lines.error(UserText.quote(lines.text(from, to)) + " is too large");
        }
        if (to + 1 < end && bytes[to] == ',' && Decimals.isDigit(bytes[to + 1])) {
            throw lines.error("the number at " + UserText.quote(lines.text(from, end))
                    + " has a comma; write it with a decimal point and no thousands separator");
        }
        at = to;
        return value;
    }

    private int nameEnd() {
        byte first = bytes[at];
        int to = at + 1;
        if (!VariableResolver.isQuote(first)) {
            while (to < end && (isLetter(bytes[to] & 0xFF) || Decimals.isDigit(bytes[to]) || bytes[to] == '.')) {
                to++;
            }
            return to;
        }
        while (to < end) {
            if (bytes[to++] == first) {
                if (to == end || bytes[to] != first) {
                    return to;
                }
                to++;
            }
        }
        throw lines.error("the quote in " + UserText.quote(lines.text(at, end)) + " is not closed");
    }

    private Relation relation() {
        int first = peek();
        if (!isRelation(first)) {
            throw unexpected("+, -, <=, >= or =");
        }
        at++;
        int second = at < end && isRelation(bytes[at]) ? bytes[at++] : END;
        if (first != '=' && second != '=') {
            throw lines.error("strict inequalities are not supported; write <= or >=");
        }
        if (first == '<' || second == '<') {
            return Relation.AT_MOST;
        }
        return first == '>' || second == '>' ? Relation.AT_LEAST : Relation.EQUAL;
    }

    /** The next byte that is not blank, or {@link #END} at the line's end or a comment. */
    private int peek() {
        while (at < end && (bytes[at] & 0xFF) <= ' ') {
            at++;
        }
        return at == end || bytes[at] == '#' ? END : bytes[at] & 0xFF;
    }

    private InputException unexpected(String expected) {
        String found = peek() == END ? "the end of the line" : UserText.quote(lines.text(at, end));
        String hint = peek() == '(' ? "; multiply parentheses out" : "";
        return lines.error("expected " + expected + " but found " + found + hint);
    }

    private static boolean isInfinity(String word) {
        String lowered = word.toLowerCase(Locale.ROOT);
        return lowered.equals("inf") || lowered.equals("infinity");
    }

    private static boolean isRelation(int c) {
        return c == '<' || c == '>' || c == '=';
    }

    private static boolean startsName(int c) {
        return isLetter(c) || VariableResolver.isQuote((byte) c);
    }

    private static boolean isLetter(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0x80;
    }
}

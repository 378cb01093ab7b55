package org.sdm.internal.numerics.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdm.api.rows.Rows;
import org.sdm.internal.numerics.Vectors;

/** Factors only the rows that take part, and the variables that their own stiffness does not pin down. */
final class TrimmedForm implements Factorization {
    // Each refinement then gains three digits on what is left out.
    private static final double PINNED = 1e3;

    private final NewtonMatrix whole;
    private final int[] places;
    private final NewtonMatrix part;
    private @Nullable Factorization inner;

    /** Takes a matrix without bends, as it is now. */
    TrimmedForm(NewtonMatrix whole) {
        this.whole = whole;
        Stack stack = whole.stack();
        double[] diagonal = whole.diagonal();
        double[] coupled = whole.coupledDiagonal();
        int[] free = IntStream.range(0, coupled.length)
                .filter(k -> k == 0 || diagonal[k] < PINNED * coupled[k])
                .toArray();
        int[] position = new int[coupled.length];
        Arrays.fill(position, -1);
        IntStream.range(0, free.length).forEach(k -> position[free[k]] = k);
        List<Rows> blocks = new ArrayList<>();
        for (int b = 0; b < stack.blocks().size(); b++) {
            int start = stack.start(b);
            Rows rows = stack.blocks().get(b);
            int[] present = IntStream.range(0, rows.size())
                    .filter(j -> diagonal[start + j] < NewtonMatrix.ABSENT)
                    .toArray();
            blocks.add(cut(rows, present, position, free.length));
        }
        places = IntStream.concat(
                        Arrays.stream(free),
                        IntStream.range(coupled.length, diagonal.length).filter(j -> diagonal[j] < NewtonMatrix.ABSENT))
                .toArray();
        part = new NewtonMatrix(
                new Stack(free.length, blocks),
                whole.quadratics().stream()
                        .map(quadratic -> cut(quadratic, free, position, free.length))
                        .toList(),
                Vectors.of(places.length, i -> diagonal[places[i]]),
                List.of());
    }

    private static Rows cut(Rows rows, int[] kept, int[] position, int width) {
        Rows selected = kept.length == rows.size() ? rows : rows.select(kept);
        return width == position.length ? selected : selected.moveColumns(position, width);
    }

    /** Returns what is left of the matrix. */
    NewtonMatrix part() {
        return part;
    }

    /** Sets how that is factored. */
    Factorization by(Factorization ofPart) {
        inner = ofPart;
        return this;
    }

    @Override
    public double cost() {
        return Objects.requireNonNull(inner).cost();
    }

    @Override
    public double solveCost() {
        return Objects.requireNonNull(inner).solveCost() + whole.stack().size();
    }

    @Override
    public boolean factor() {
        return Objects.requireNonNull(inner).factor();
    }

    @Override
    public void solve(double[] v) {
        double[] kept = Vectors.of(places.length, i -> v[places[i]]);
        Objects.requireNonNull(inner).solve(kept);
        Arrays.setAll(v, place -> place < whole.stack().variables() ? v[place] / whole.diagonal()[place] : 0);
        for (int i = 0; i < places.length; i++) {
            v[places[i]] = kept[i];
        }
    }
}

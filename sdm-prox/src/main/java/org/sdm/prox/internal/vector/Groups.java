package org.sdm.prox.internal.vector;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import org.sdm.api.BlockTerms;
import org.sdm.api.Prox;
import org.sdm.prox.internal.Require;
import org.sdm.prox.internal.Vectors;

/** Disjoint groups of coordinates, which need not cover them all. */
public final class Groups {
    private final int[][] members;
    private final BitSet covered = new BitSet();

    /** Takes positions counted from 0. Messages count them from 1, as files do. */
    public Groups(int[][] groups) {
        members = Arrays.stream(groups).map(int[]::clone).toArray(int[][]::new);
        for (int[] group : members) {
            Require.that(group.length > 0, "a group is empty");
            for (int k : group) {
                Require.that(k >= 0, "a position lies before the first variable");
                Require.that(
                        !covered.get(k),
                        "variable " + (k + 1)
                                + " (counting from 1) is listed twice; give groups that overlap as separate terms");
                covered.set(k);
            }
        }
    }

    /** Returns the number of groups. */
    public int count() {
        return members.length;
    }

    /** Returns the size of group j. */
    public int size(int j) {
        return members[j].length;
    }

    /** Returns a copy of group j's part of x. */
    public double[] gather(int j, double[] x) {
        double[] part = new double[size(j)];
        read(j, x, part);
        return part;
    }

    /** Copies x to out, which may be x itself, with each group's part changed in place. */
    public void map(double[] x, ObjIntConsumer<double[]> change, double[] out) {
        Vectors.copy(x, out);
        double[] part = {};
        for (int j = 0; j < members.length; j++) {
            part = part.length == size(j) ? part : new double[size(j)];
            read(j, out, part);
            change.accept(part, j);
            scatter(j, part, out);
        }
    }

    private void read(int j, double[] x, double[] part) {
        for (int i = 0; i < part.length; i++) {
            part[i] = x[members[j][i]];
        }
    }

    /** Writes group j's part of x. */
    public void scatter(int j, double[] part, double[] x) {
        for (int i = 0; i < part.length; i++) {
            x[members[j][i]] = part[i];
        }
    }

    /** Returns whether y is 0, up to rounding, outside all groups. */
    public boolean support(double[] y) {
        double size = Vectors.maxAbs(y);
        for (int k = covered.nextClearBit(0); k < y.length; k = covered.nextClearBit(k + 1)) {
            if (!Rounding.explains(Math.abs(y[k]), size)) {
                return false;
            }
        }
        return true;
    }

    /** Checks that every member is among this many variables. */
    public void checkDimension(int dimension) {
        Require.dimensionAtLeast(dimension, covered.length());
    }

    /** Returns the terms f(x on group j), for the groups from {@code from} up to {@code to}. */
    public BlockTerms terms(int dimension, int from, int to, Prox f) {
        return BlockTerms.groups(dimension, Arrays.copyOfRange(members, from, to), f);
    }
}

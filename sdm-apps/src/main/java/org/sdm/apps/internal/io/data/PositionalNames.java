package org.sdm.apps.internal.io.data;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** x1, x2, ..., made on demand, since there may be millions. */
public final class PositionalNames extends AbstractList<String> implements RandomAccess {
    private final int size;

    public PositionalNames(int size) {
        this.size = size;
    }

    @Override
    public String get(int index) {
        return "x" + (Objects.checkIndex(index, size) + 1);
    }

    @Override
    public int size() {
        return size;
    }
}

package org.shortfall.internal.grid;

/**
 * The forced outages of one state: a reusable list with an entry for each copy of an asset that is out or derated. An
 * entry's <i>code</i> is twice the asset's number, plus 1 if it is only derated.
 */
public final class Outages {
    private final int[] codes;
    private int size;

    public Outages(Grid grid) {
        codes = new int[grid.assets().stream().mapToInt(Asset::count).sum()];
    }

    public static int out(int asset) {
        return 2 * asset;
    }

    public static int derated(int asset) {
        return 2 * asset + 1;
    }

    public static int asset(int code) {
        return code >> 1;
    }

    public static boolean isDerated(int code) {
        return (code & 1) != 0;
    }

    public void clear() {
        size = 0;
    }

    public void add(int code) {
        codes[size++] = code;
    }

    public int size() {
        return size;
    }

    public int code(int index) {
        return codes[index];
    }
}

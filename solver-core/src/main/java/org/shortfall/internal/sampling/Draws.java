package org.shortfall.internal.sampling;

/**
 * Random numbers by position: any draw of any stream is a function of its key and index, so it is the same whoever
 * computes it and whatever was drawn before. The generator is SplitMix64 (Steele, Lea and Flood, 2014). Only arithmetic
 * that Java defines to the bit is used, so draws are the same on every JVM.
 */
public final class Draws {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;
    private static final double LN_2 = 0.6931471805599453;
    private static final int CELL_BITS = 8;
    private static final long FRACTION = (1L << 52) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);

    /** For each of the equal cells of [1, 2): the reciprocal of its middle, and the logarithm of that reciprocal. */
    private static final double[] CELLS = new double[2 << CELL_BITS];

    static {
        for (int cell = 0; cell < 1 << CELL_BITS; cell++) {
            CELLS[2 * cell] = 1 / (1 + (cell + 0.5) / (1 << CELL_BITS));
            CELLS[2 * cell + 1] = StrictMath.log(CELLS[2 * cell]);
        }
    }

    private Draws() {}

    /** The key of one copy of an asset, by its qualified name, or of a word such as {@code weather}. */
    public static long key(long seed, String name, int copy) {
        long key = bits(seed, 0);
        for (int i = 0; i < name.length(); i++) {
            key = bits(key, name.charAt(i));
        }
        return bits(key, -1L - copy);
    }

    /** A key's stream for one block of states, or one year. */
    public static long stream(long key, long blockOrYear) {
        return bits(key, blockOrYear);
    }

    /** The 64 random bits at a position of a stream. */
    public static long bits(long stream, long index) {
        long z = stream + (index + 1) * GOLDEN_GAMMA;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** Uniform on [0, 1). */
    public static double uniform(long bits) {
        return (bits >>> 11) * 0x1p-53;
    }

    /** Uniform on the whole numbers from 0 up to a bound. */
    public static int below(long bits, int bound) {
        return (int) Math.multiplyHigh(bits >>> 1, 2L * bound);
    }

    /** Exponential with mean 1: minus the logarithm of a uniform draw, to 1e-14, from a table and four terms. */
    public static double exponential(long bits) {
        long uniform = Double.doubleToRawLongBits((double) ((bits >>> 11) + 1));
        int cell = 2 * ((int) (uniform >>> (52 - CELL_BITS)) & ((1 << CELL_BITS) - 1));
        double r = Double.longBitsToDouble((uniform & FRACTION) | ONE) * CELLS[cell] - 1;
        double square = r * r;
        double log = r - square * (0.5 - r * (1.0 / 3) + square * 0.25);
        return Math.abs((1023 + 53 - (int) (uniform >>> 52)) * LN_2 + CELLS[cell + 1] - log);
    }
}

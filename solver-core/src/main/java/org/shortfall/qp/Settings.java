package org.shortfall.qp;

/**
 * The parameters of {@link AffineScaling}, for which the paper gives no values. Immutable: start from
 * {@link #defaults()}. A value out of range throws {@link IllegalArgumentException}.
 */
public final class Settings {
    private static final Settings DEFAULTS = new Settings(1e8, 2.0 / 3, 1e-9, 1000, Variant.SAFEGUARDED);

    /** How closely the iteration follows the paper. */
    public enum Variant {
        /**
         * Rescales the objective before each step, so that a quadratic programme converges as fast as a linear one, and
         * stops when the duality gap is at most epsilon.
         */
        SAFEGUARDED,
        /**
         * Follows (23)-(32) to the letter. The stopping rule (32) can hold far from the optimum, so this mostly ends as
         * {@link Result.Status#UNPROVEN}.
         */
        PUBLISHED
    }

    private final double weightCap;
    private final double gamma;
    private final double epsilon;
    private final int iterationLimit;
    private final Variant variant;

    private Settings(double weightCap, double gamma, double epsilon, int iterationLimit, Variant variant) {
        require(weightCap > 0 && Double.isFinite(weightCap), "The weight cap must be finite and above 0");
        require(gamma > 0 && gamma < 1, "Gamma must lie strictly between 0 and 1");
        require(epsilon >= 0 && Double.isFinite(epsilon), "Epsilon must be finite and not negative");
        require(iterationLimit >= 0, "The iteration limit must not be negative");
        this.weightCap = weightCap;
        this.gamma = gamma;
        this.epsilon = epsilon;
        this.iterationLimit = iterationLimit;
        this.variant = variant;
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }

    /** N = 1e8, gamma = 2/3, epsilon = 1e-9, 1,000 iterations, safeguarded. */
    public static Settings defaults() {
        return DEFAULTS;
    }

    /** The paper's N: the most that a variable's weight, its squared distance from the nearer bound, can be. */
    public double weightCap() {
        return weightCap;
    }

    /** The share of the way to the nearest bound that one step may go, in (28). */
    public double gamma() {
        return gamma;
    }

    /** The tolerance of the stopping rule, in the objective's own units. */
    public double epsilon() {
        return epsilon;
    }

    /** The most iterations of the entry phase, and the most after it. */
    public int iterationLimit() {
        return iterationLimit;
    }

    public Variant variant() {
        return variant;
    }

    public Settings withWeightCap(double weightCap) {
        return new Settings(weightCap, gamma, epsilon, iterationLimit, variant);
    }

    public Settings withGamma(double gamma) {
        return new Settings(weightCap, gamma, epsilon, iterationLimit, variant);
    }

    public Settings withEpsilon(double epsilon) {
        return new Settings(weightCap, gamma, epsilon, iterationLimit, variant);
    }

    public Settings withIterationLimit(int iterationLimit) {
        return new Settings(weightCap, gamma, epsilon, iterationLimit, variant);
    }

    public Settings withVariant(Variant variant) {
        return new Settings(weightCap, gamma, epsilon, iterationLimit, variant);
    }
}

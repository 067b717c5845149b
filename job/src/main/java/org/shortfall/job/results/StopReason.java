package org.shortfall.job.results;

/** Why a study ended. */
public enum StopReason {
    /** It ran the states or years asked for, and had no target error. */
    COMPLETE,
    /** It reached its target error. */
    TARGET_REACHED,
    /** It ran the most states or years allowed without reaching its target error. */
    CAP_REACHED,
    /** It ran out of time. */
    TIME_LIMIT
}

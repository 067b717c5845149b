package org.shortfall.internal.operation;

/** The energy in one store, and what it can give and take in the present step. */
public final class StoreAccount extends FlexibleResource {
    public final StoreSchedule schedule;
    final StoreParameters parameters;

    /** The power that it can sustain for this step, on top of its least output. */
    double offerMw;

    /** The power that it can take in this step. */
    double wantMw;

    /** The schedule's figures for this step. Those of a steady store are read only once. */
    double dischargeLimitMw;

    double chargeLimitMw;
    private double leastOutputMw;
    private double inflowMwh;
    private double ceilingMwh;
    private double heldBackMwh;

    /** The level that it keeps at the end of this step. */
    private double heldMwh;

    /** The powers that would take it to that level, and to its ceiling. */
    private double emptyingMw;

    private double fillingMw;
    /** The level at which it last bid by the greedy rules, and whether it was out. */
    private double bidMwh = Double.NaN;

    private boolean bidOut;
    /** While it sleeps: the first step that it has not been through. */
    int asleepFrom;

    private final boolean steady;
    private final double keptShare;
    private final double drawnMwhPerMw;
    private final double storedMwhPerMw;

    /** The level at which it needs no attention while power is plentiful; NaN if there is none. */
    private final double sleepingMwh;
    /** Whether nothing but a dispatch changes its level and its bids. */
    private final boolean inert;

    StoreAccount(StoreParameters parameters) {
        super(parameters.asset, parameters.node);
        this.parameters = parameters;
        schedule = parameters.schedule;
        steady = parameters.steady;
        keptShare = schedule.keptShare;
        drawnMwhPerMw = schedule.drawnMwhPerMw;
        storedMwhPerMw = schedule.storedMwhPerMw;
        sleepingMwh = parameters.staysFull(false) ? parameters.fullMwh : Double.NaN;
        read(0);
        inert = steady
                && keptShare == 1
                && inflowMwh == 0
                && leastOutputMw == 0
                && heldBackMwh == 0
                && schedule.initialMwh <= ceilingMwh;
    }

    private void read(int step) {
        dischargeLimitMw = schedule.dischargeLimitMw(step);
        chargeLimitMw = schedule.chargeLimitMw(step);
        leastOutputMw = schedule.leastOutputMw(step);
        inflowMwh = schedule.netInflowMwh(step);
        ceilingMwh = schedule.ceilingMwh(step);
        heldBackMwh = schedule.heldBackMwh(step);
    }

    @Override
    void startYear(int weatherYear) {
        energyMwh = schedule.initialMwh;
    }

    /** Whether it is full, and stays so while it gets {@link StoreParameters#topUpMw}. */
    boolean rests() {
        return energyMwh == parameters.fullMwh && parameters.staysFull(!out);
    }

    /** Whether steps of plenty need not attend to it: it cannot charge, or is full and stays so by itself. */
    boolean maySleep() {
        return !parameters.canCharge || energyMwh == sleepingMwh;
    }

    /** Applies retention, inflow and the least output, and works out what more it can give and take. */
    void begin(int step) {
        if (!inert || energyMwh != bidMwh || out != bidOut) {
            carryInto(step);
            heldMwh = heldBackMwh;
            bid(0);
            bidMwh = energyMwh;
            bidOut = out;
        }
    }

    /**
     * Begins a step of a plan, in which it first charges up to the level that it needs.
     *
     * @param wishedMwh it holds this back too, as far as it has it
     * @return the power that this charging takes
     */
    public double begin(int step, double neededMwh, double wishedMwh) {
        carryInto(step);
        double forcedMw = energyMwh < neededMwh ? (neededMwh - energyMwh) / storedMwhPerMw : 0;
        energyMwh = most(energyMwh, neededMwh);
        heldMwh = most(neededMwh, least(wishedMwh, energyMwh));
        bid(least(forcedMw, chargeLimitMw));
        return forcedMw;
    }

    private void carryInto(int step) {
        if (!steady) {
            read(step);
        }
        energyMwh = energyMwh * keptShare + inflowMwh;
    }

    private void bid(double chargingMw) {
        emptyingMw = energyMwh > heldMwh ? (energyMwh - heldMwh) / drawnMwhPerMw : 0;
        fillingMw = energyMwh < ceilingMwh ? (ceilingMwh - energyMwh) / storedMwhPerMw : 0;
        offerMw = out ? 0 : least(dischargeLimitMw, emptyingMw);
        wantMw = out ? 0 : least(chargeLimitMw - chargingMw, fillingMw);
    }

    /** It will take nothing in this step. */
    void dropWant() {
        wantMw = 0;
        bidMwh = Double.NaN;
    }

    /** Counts that first charging in the output of a step that has ended. */
    public void countCharge(double mw) {
        outputMw -= mw;
    }

    /** Quicker than {@code Math.min}, which minds NaN and the sign of zero. */
    private static double least(double a, double b) {
        return a < b ? a : b;
    }

    private static double most(double a, double b) {
        return a > b ? a : b;
    }

    /** What reaches the grid of its least output. */
    double leastOutputMw(int step) {
        return out ? 0 : schedule.leastOutputMw(step);
    }

    /** How long it could go on at full power: for ever, if it has no power. */
    double durationH(double stepHours) {
        return dischargeLimitMw > 0 ? stepHours * emptyingMw / dischargeLimitMw : Double.POSITIVE_INFINITY;
    }

    /**
     * Ends the step. The ceiling and what is held back are met exactly, and what does not fit is spilled.
     *
     * @param mw given on top of its least output, or taken if negative
     */
    public void settle(double mw) {
        if (mw > 0) {
            energyMwh = mw < emptyingMw ? energyMwh - mw * drawnMwhPerMw : heldMwh;
        } else {
            energyMwh = -mw < fillingMw ? energyMwh - mw * storedMwhPerMw : ceilingMwh;
        }
        energyMwh = least(ceilingMwh, most(heldMwh, energyMwh));
        outputMw = (out ? 0 : leastOutputMw) + mw;
    }

    /** Goes through the steps before this one that it has slept through. */
    void catchUp(int step) {
        if (asleepFrom < step) {
            idle(asleepFrom, step);
        }
    }

    /** Goes through steps in which it gets what keeps it full if it rests, and otherwise nothing. */
    void idle(int from, int to) {
        if (inert) {
            outputMw = 0;
            return;
        }
        int last = to - 1;
        outputMw = leastOutputMw(last);
        if (!rests()) {
            energyMwh = parameters.afterIdling(from, to, energyMwh);
        } else if (!out) {
            outputMw -= parameters.fillingMw(last, parameters.carriedInto(last, energyMwh));
        }
    }
}

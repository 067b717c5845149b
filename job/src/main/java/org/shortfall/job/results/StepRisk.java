package org.shortfall.job.results;

/**
 * The system's risk in one step, given that step's weather year.
 *
 * @param step the timeline's number of the step, from 0 across all weather years
 */
public record StepRisk(int step, Estimate lolp, Estimate epnsMw) {}

package org.shortfall.job.cli;

import picocli.CommandLine.Command;

@Command(name = "solve")
final class SolveCommand {}

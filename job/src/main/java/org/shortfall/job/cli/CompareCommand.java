package org.shortfall.job.cli;

import picocli.CommandLine.Command;

@Command(name = "compare")
final class CompareCommand {}

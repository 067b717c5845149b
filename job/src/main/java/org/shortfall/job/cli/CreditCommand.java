package org.shortfall.job.cli;

import picocli.CommandLine.Command;

@Command(name = "credit")
final class CreditCommand {}

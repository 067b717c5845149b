package org.shortfall.job.cli;

import picocli.CommandLine.Command;

@Command(name = "validate")
final class ValidateCommand {}

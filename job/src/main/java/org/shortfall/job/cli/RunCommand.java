package org.shortfall.job.cli;

import picocli.CommandLine.Command;

@Command(name = "run")
final class RunCommand {}

package org.shortfall.job;

import java.util.List;

/** Bad usage or input. The command line prints every problem, with no stack trace, and exits with code 2. */
public final class BadInputException extends RuntimeException {
    private final List<String> problems;

    public BadInputException(String problem) {
        this(List.of(problem));
    }

    public BadInputException(List<String> problems) {
        super(String.join("\n", problems));
        this.problems = List.copyOf(problems);
    }

    public List<String> problems() {
        return problems;
    }
}

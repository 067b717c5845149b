package org.shortfall.job;

/** A failure whose message tells the user all there is to know. The command line prints it and exits with code 1. */
public final class RunFailedException extends RuntimeException {
    public RunFailedException(String message) {
        super(message);
    }

    public RunFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}

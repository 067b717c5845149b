package org.shortfall.job.study;

import java.io.PrintWriter;

/** Standard error: notes, warnings, and a line of progress that a terminal shows in place. */
public final class Console {
    private final PrintWriter err;
    private final boolean terminal;
    private int shown;

    public Console(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    public void note(String line) {
        clear();
        err.println(line);
        err.flush();
    }

    public void warn(String line) {
        note("warning: " + line);
    }

    boolean terminal() {
        return terminal;
    }

    /** On a terminal, shows a line until the next one. Elsewhere it shows nothing. */
    void status(String line) {
        if (terminal) {
            err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
            err.flush();
            shown = line.length();
        }
    }

    void clear() {
        if (shown > 0) {
            status("");
            err.print("\r");
            err.flush();
        }
    }
}

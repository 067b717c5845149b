package org.shortfall.job.report;

import java.nio.charset.Charset;
import org.shortfall.job.format.Numbers;
import org.shortfall.job.results.StudyResult;

/** What a study prints when it ends. */
public final class ConsoleSummary {
    private ConsoleSummary() {}

    /** The summary's lines, using only characters that the terminal's charset has. */
    public static String of(StudyResult result, Charset terminal) {
        return "System LOLP " + Numbers.figure(result.system().lolp().value())
                + (terminal.newEncoder().canEncode('±') ? " ± " : " +/- ")
                + Numbers.figure(result.system().lolp().standardError()) + "\n";
    }
}

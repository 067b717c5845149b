package org.shortfall.job.explain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.internal.trial.YearReplay;
import org.shortfall.job.BadInputException;
import org.shortfall.job.report.wording.RunDescription;
import org.shortfall.job.study.files.Location;
import org.shortfall.job.text.ConsoleLines;
import org.shortfall.job.text.Rounding;

/** One shortage of a study, replayed and ready to be written. */
public final class Explanation {
    private static final String PAGE = "explain.html";

    /** Releases may differ in the last digits. */
    private static final double AGREEMENT = 1e-6;

    private final StoredStudy study;
    private final Experiment experiment;
    private final Window window;
    private final EmergencySection emergency;

    /** Which event it is, as a sentence. */
    private final String standing;

    private final String folderName;
    private final List<String> warnings = new ArrayList<>();

    private Explanation(
            StoredStudy study,
            Experiment experiment,
            Shortage shortage,
            boolean wholeYear,
            String standing,
            String name) {
        this.study = study;
        this.experiment = experiment;
        window = Window.of(study.replay(experiment, shortage.event().year()), shortage, wholeYear);
        emergency = new EmergencySection(window, StageNeed.all(study, experiment, window));
        this.standing = standing;
        folderName = name + (wholeYear ? "-whole-year" : "");
    }

    /** @param rank by unserved energy, from 1 */
    public static Explanation ofEvent(StoredStudy study, Experiment experiment, int rank, boolean wholeYear) {
        if (rank < 1) {
            throw new BadInputException("There is no event " + rank + ": the worst is event 1.");
        }
        Event stored = EventRanking.find(study, experiment, rank);
        Shortage shortage = shortageAt(study.replay(experiment, stored.year()), stored.firstHour());
        String standing = (rank == 1 ? "This is the worst event" : "This is event " + rank + ", by unserved energy,")
                + " of " + Rounding.count(study.years(), "simulated year") + ".";
        Explanation explanation = new Explanation(study, experiment, shortage, wholeYear, standing, "event-" + rank);
        double replayedMwh = shortage.event().energyMwh();
        if (Math.abs(replayedMwh - stored.energyMwh()) > AGREEMENT * Math.max(1, stored.energyMwh())) {
            explanation.warnings.add("The study stored " + Rounding.given(stored.energyMwh())
                    + " MWh for this event, but the replay leaves " + Rounding.given(replayedMwh)
                    + " MWh unserved. If another release made the study, run it again with another --out.");
        }
        return explanation;
    }

    /** The event that an hour is part of, or the hour itself if no node is short in it. */
    public static Explanation ofHour(StoredStudy study, Experiment experiment, long year, int hour, boolean wholeYear) {
        Shortage shortage = shortageAt(study.replay(experiment, year), hour);
        String standing = "This is simulated year " + year + ".";
        return new Explanation(study, experiment, shortage, wholeYear, standing, "year-" + year + "-hour-" + hour);
    }

    /** The worst event of one year. */
    public static Explanation ofYear(StoredStudy study, Experiment experiment, long year, boolean wholeYear) {
        Shortage shortage = Shortage.all(study.replay(experiment, year)).stream()
                .min(Comparator.comparing(Shortage::event, Event.WORST_FIRST))
                .orElseThrow(() -> new BadInputException(
                        "Year " + year + " had no shortage. To see it all the same, give an --hour."));
        String standing = "This is the worst event of simulated year " + year + ".";
        return new Explanation(study, experiment, shortage, wholeYear, standing, "year-" + year);
    }

    private static Shortage shortageAt(YearReplay replay, int hour) {
        SimulatedYear year = replay.year();
        int hours = year.endStep() - year.firstStep();
        if (hour < 1 || hour > hours) {
            throw new BadInputException(
                    "There is no hour " + hour + ": year " + year.number() + " has hours 1 to " + hours + ".");
        }
        return Shortage.all(replay).stream()
                .filter(shortage -> shortage.covers(hour))
                .findFirst()
                .orElseGet(() -> Shortage.none(
                        year.number(), hour, replay.indexed().topology.nodes()));
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Where it goes unless the user names a folder. */
    public Location defaultFolder() {
        return study.root().child("explain/" + folderName);
    }

    /** What the terminal shows. */
    public String summary() {
        Wording wording = new Wording(window);
        ConsoleLines lines = new ConsoleLines();
        lines.paragraph(standing + " " + wording.event());
        if (window.shortage().occurred()) {
            lines.blank();
            lines.paragraph(wording.cause());
            if (!wording.details().isEmpty()) {
                lines.paragraph(wording.worstHour());
                wording.details().forEach(detail -> lines.paragraph("  - ", detail));
            }
        }
        if (emergency.applies()) {
            lines.blank();
            lines.paragraph(emergency.load());
        }
        if (!emergency.stages().isEmpty()) {
            lines.paragraph(emergency.hours());
            emergency.needs().forEach(need -> lines.paragraph("  - ", need));
        }
        return lines.text();
    }

    /** Replaces an earlier explanation, but no other file. The page comes first, since it marks the folder as one. */
    public void write(Location folder, String caseName) throws IOException {
        if (folder.exists() && !folder.isFolder()) {
            throw new BadInputException("--out " + folder + " is a file, not a folder.");
        }
        Location page = folder.child(PAGE);
        if (!(page.exists() && !page.isFolder() && page.readText().contains(ExplanationPage.SUBJECT))) {
            for (String name : folder.names()) {
                if (name.equals(PAGE) || WindowTables.NAMES.contains(name)) {
                    throw new BadInputException(folder.child(name)
                            + " was not written by explain, and would be replaced. Use another --out.");
                }
            }
        }
        page.writeText(new ExplanationPage(window, emergency).markup(caseName, standing, warnings, facts()));
        WindowTables.write(window, emergency, folder);
    }

    private List<RunDescription.Fact> facts() {
        Assumptions model = experiment.assumptions();
        String level = model.loadUncertainty() == 0
                ? ""
                : ", with loads at " + Rounding.rough(100 * window.loadFactor()) + "% of the case's";
        return List.of(
                new RunDescription.Fact(
                        "Study", Rounding.count(study.years(), "simulated year") + ", seed " + experiment.seed()),
                new RunDescription.Fact("Model", RunDescription.model(model, experiment.algorithm())),
                new RunDescription.Fact(
                        "Shown",
                        "year " + window.shortage().event().year() + ", hours " + window.firstHour() + " to "
                                + (window.firstHour() + window.steps().size() - 1) + level));
    }
}

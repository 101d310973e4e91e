package io.lastmile.studies.study;

import io.lastmile.api.data.Data;
import io.lastmile.report.Format;
import io.lastmile.report.Page;
import io.lastmile.report.Table;
import io.lastmile.studies.Columns;
import io.lastmile.studies.Report;
import io.lastmile.studies.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A study's findings: the design's tables or else the savings, the instances without a plan, and the assumptions. */
public final class StudyReport implements Report {
    private static final String UNPLANNED = "Without a plan";
    private static final int MAX_ASSUMPTIONS = 25;

    private record Unplanned(String instance, String variant, String status) {}

    private record Section(String heading, Table table) {}

    private static final Columns<Unplanned> UNPLANNED_COLUMNS = new Columns<Unplanned>()
            .text("instance", "Instance", Unplanned::instance)
            .text("variant", "Variant", Unplanned::variant)
            .text("status", "Status", Unplanned::status);

    private final Design design;
    private final Setup setup;
    private final List<CellRecord> runs;
    private final Savings savings;
    private final List<Unplanned> unplanned = new ArrayList<>();

    public StudyReport(Design design, Setup setup, List<CellRecord> runs) {
        this.design = design;
        this.setup = setup;
        this.runs = runs;
        savings = new Savings(design, runs);
        for (CellRecord run : runs) {
            design.variantIds().stream()
                    .filter(variant -> !run.of(variant).hasPlan())
                    .forEach(variant -> unplanned.add(new Unplanned(
                            run.cell().label(), variant, run.of(variant).status())));
        }
    }

    private List<StudyTable.Row> tableRows() {
        return design.tables.stream()
                .flatMap(table -> table.rows(runs).stream())
                .toList();
    }

    private List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        design.tables.forEach(
                table -> sections.add(new Section(table.heading(), StudyTable.COLUMNS.table(table.rows(runs)))));
        if (sections.isEmpty())
            sections.add(
                    new Section("Savings against \"" + savings.baseline + "\"", Savings.COLUMNS.table(savings.rows)));
        if (!unplanned.isEmpty())
            sections.add(new Section(UNPLANNED + ": " + unplannedCounts(), UNPLANNED_COLUMNS.table(unplanned)));
        return sections;
    }

    private String unplannedCounts() {
        return unplanned.stream()
                .collect(Collectors.groupingBy(
                        row -> row.variant + " " + row.status, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getKey() + " on " + count.getValue())
                .collect(Collectors.joining(", "));
    }

    private String legend() {
        return runs.size() + " instances" + (design.isQuick ? ", in the quick setting" : "") + ". "
                + (unplanned.isEmpty()
                        ? "Every variant has a plan on each."
                        : "A figure rests on those with a plan, and the others count as missing.")
                + (design.isDrawn() || design.tables.isEmpty()
                        ? " +/- is the 95% confidence interval of the mean."
                        : "")
                + noteOnBuilds().map(note -> " " + note).orElse("");
    }

    public Optional<String> noteOnBuilds() {
        return setup.build().noteOnOthers(runs.stream().map(CellRecord::build).toList());
    }

    /** The design's notes, and then what the instances assume, the most common first. */
    private List<String> assumptions() {
        Map<String, Long> counts = runs.stream()
                .flatMap(run -> run.assumptions().stream())
                .collect(Collectors.groupingBy(text -> text, LinkedHashMap::new, Collectors.counting()));
        List<String> lines = new ArrayList<>(design.notes);
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_ASSUMPTIONS)
                .forEach(count -> lines.add(
                        (count.getValue() == runs.size() ? "" : "On " + count.getValue() + " of " + runs.size() + ": ")
                                + count.getKey()));
        if (counts.size() > MAX_ASSUMPTIONS)
            lines.add("The JSON has " + (counts.size() - MAX_ASSUMPTIONS) + " more, with each run.");
        return lines;
    }

    @Override
    public String toText() {
        return Format.printable(design.name) + "\n\n"
                + sections().stream()
                        .map(section -> Format.printable(section.heading) + "\n" + section.table.toText() + "\n")
                        .collect(Collectors.joining())
                + legend() + "\n" + Report.section(ASSUMPTIONS, assumptions());
    }

    @Override
    public Table toCsv() {
        return design.tables.isEmpty() ? Savings.COLUMNS.csv(savings.rows) : StudyTable.COLUMNS.csv(tableRows());
    }

    @Override
    public Data toData() {
        return Data.object()
                .put("version", 1)
                .put("name", design.name)
                .put("baseline", savings.baseline)
                .put("setup", setup.toData())
                .put("means", Savings.COLUMNS.data(savings.rows))
                .put("tables", StudyTable.COLUMNS.data(tableRows()))
                .put("withoutPlan", UNPLANNED_COLUMNS.data(unplanned))
                .put("assumptions", Data.texts(assumptions()))
                .put("runs", runs.stream().map(CellRecord::document).toList())
                .build();
    }

    @Override
    public Page toPage() {
        Page page = new Page(design.name).paragraph(legend());
        // A design with tables may not be about cost at all.
        if (design.tables.isEmpty() || design.tables.get(0).isSavingOfCost()) page.charts(savings.charts());
        sections().forEach(section -> page.heading(section.heading).table(section.table));
        Report.addSection(page, ASSUMPTIONS, assumptions());
        return setup.addTo(page);
    }
}

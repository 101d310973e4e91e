package io.lastmile.report;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.api.timeline.Schedule;
import io.lastmile.report.RouteSheets.Column;
import io.lastmile.report.RouteSheets.Kind;
import io.lastmile.report.RouteSheets.Line;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Position;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Route sheets as an xlsx workbook: a tab for each person, and one for the stops that are left out. */
public final class WorkbookOutput implements OutputFormat.Binary {
    private static final String SKIPPED = "Skipped";
    private static final String FONT = "Calibri";
    private static final int FONT_SIZE = 11;
    private static final int MAX_TAB_NAME = 31;
    private static final int MAX_WIDTH = 40;
    private static final int MAX_CELL_LENGTH = 32_767;

    @Override
    public String ending() {
        return "xlsx";
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return RouteSheets.refusal(problem);
    }

    @Override
    public boolean needsPlan() {
        return true;
    }

    @Override
    public void writeBytes(Problem problem, Data result, OutputStream out) throws IOException {
        RouteSheets sheets = RouteSheets.of(problem, result);
        List<Schedule> schedules = sheets.timeline.schedules();
        // The person stands once, so that a row that is moved to another tab does not name the wrong one.
        Column person = new Column("person", Kind.TEXT, line -> line.step().equals("0") ? line.person() : "");
        List<Column> columns = Stream.of(
                        List.of(sheets.step, sheets.action, sheets.stop, sheets.label),
                        sheets.bareTimes(),
                        sheets.particulars(),
                        List.of(sheets.by, sheets.place),
                        sheets.coordinates(),
                        List.of(person),
                        sheets.extras())
                .flatMap(List::stream)
                .toList();
        try (Workbook book = new Workbook(out, "lastmile", null)) {
            Set<String> names = new HashSet<>(List.of(SKIPPED.toLowerCase(Locale.ROOT), "history"));
            for (Schedule schedule : schedules)
                fill(newTab(book, tabName(schedule.person(), names), sheets), columns, RouteSheets.lines(schedule));
            if (schedules.isEmpty() || !sheets.skipped().isEmpty())
                fill(newTab(book, SKIPPED, sheets), columns, sheets.skipped());
        }
    }

    /** Excel takes short, distinct names without certain marks. A route's number gives way to its driver's name. */
    private static String tabName(String person, Set<String> taken) {
        String plain = person.replaceFirst("^Route (\\d+) \\((.*)\\), ", "$1 $2, ")
                .replaceAll("[\\\\/?*\\[\\]:'\\p{Cc}\\p{So}\\p{Cs}]", " ")
                .strip();
        for (int copy = 1; ; copy++) {
            String suffix = copy == 1 && !plain.isEmpty() ? "" : " " + copy;
            String name =
                    (plain.substring(0, Math.min(plain.length(), MAX_TAB_NAME - suffix.length())) + suffix).strip();
            if (taken.add(name.toLowerCase(Locale.ROOT))) return name;
        }
    }

    /** Each printed page has the tab's name, the date, the headings and its number. */
    private static Worksheet newTab(Workbook book, String name, RouteSheets sheets) {
        Worksheet tab = book.newWorksheet(name);
        tab.freezePane(0, 1);
        tab.repeatRows(0);
        tab.pageOrientation("landscape");
        tab.setFitToPage(true);
        tab.fitToHeight((short) 0);
        // fastexcel turns "sheetname" and "page 1" into Excel's codes, so no user's text is read as one.
        tab.header("sheetname", Position.LEFT, FONT, FONT_SIZE);
        tab.footer("page 1", Position.RIGHT, FONT, FONT_SIZE);
        sheets.timeline
                .units()
                .date()
                .ifPresent(date -> tab.header(Clock.inWords(date), Position.RIGHT, FONT, FONT_SIZE));
        return tab;
    }

    private static void fill(Worksheet tab, List<Column> columns, List<Line> lines) {
        Table table = RouteSheets.table(columns, lines);
        for (int column = 0; column < columns.size(); column++) {
            List<String> cells = table.cells(column);
            tab.value(0, column, cells.get(0));
            for (int row = 1; row < cells.size(); row++)
                put(tab, row, column, columns.get(column).kind(), cells.get(row));
            tab.width(
                    column,
                    2
                            + Math.min(
                                    MAX_WIDTH,
                                    cells.stream()
                                            .mapToInt(String::length)
                                            .max()
                                            .orElse(0)));
        }
        tab.range(0, 0, 0, columns.size() - 1)
                .style()
                .bold()
                .fillColor("E8EDF2")
                .set();
        tab.range(0, 0, lines.size(), columns.size() - 1)
                .style()
                .horizontalAlignment("left")
                .verticalAlignment("top")
                .wrapText(true)
                .set();
        // Bold too, for a print without colours.
        for (int row = 1; row <= lines.size(); row++) {
            if (lines.get(row - 1).isLate())
                tab.range(row, 0, row, columns.size() - 1)
                        .style()
                        .bold()
                        .fillColor("FBD9D3")
                        .set();
        }
    }

    /** Text is stored as text, so that an id keeps its zeros and nothing runs as a formula. */
    private static void put(Worksheet tab, int row, int column, Kind kind, String text) {
        if (text.isEmpty()) return;
        if (kind == Kind.NUMBER) {
            tab.value(row, column, Double.parseDouble(text));
        } else if (kind == Kind.DATE) {
            tab.value(row, column, LocalDate.parse(text));
            tab.style(row, column).format("yyyy-mm-dd").set();
        } else if ((kind == Kind.TIME || kind == Kind.EXACT_TIME) && text.matches("\\d{1,2}:\\d\\d:\\d\\d")) {
            double seconds = Arrays.stream(text.split(":", -1))
                    .mapToDouble(Double::parseDouble)
                    .reduce(0, (sum, part) -> 60 * sum + part);
            tab.value(row, column, seconds / 86_400);
            tab.style(row, column)
                    .format(kind == Kind.TIME ? "[h]:mm" : "[h]:mm:ss")
                    .set();
        } else {
            tab.value(row, column, text.substring(0, Math.min(text.length(), MAX_CELL_LENGTH)));
            tab.style(row, column).format("@").set();
        }
    }
}

package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lastmile.testing.Browser;
import io.lastmile.testing.Browser.Paper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a driver gets from the printer, judged by the text of the PDF. */
class PrintedSheetsTest {
    private static final int STOPS = 60;
    private static final int COLUMNS = 25;
    private static final int TOO_HEAVY = 7;
    private static final int LONGER_THAN_A_PAGE = 3;
    private static final int WORDS_OF_LONGEST_NOTE = 900;
    private static final float POINTS_NO_PRINTER_REACHES = 28;

    @TempDir
    Path folder;

    @BeforeEach
    void needsABrowser() {
        assumeTrue(Browser.isInstalled());
    }

    private static List<String> words(int stop) {
        return IntStream.range(0, stop == LONGER_THAN_A_PAGE ? WORDS_OF_LONGEST_NOTE : 12)
                .mapToObj(word -> "note" + stop + "w" + word + ".")
                .toList();
    }

    private static String address(int stop) {
        return (stop % 2 == 0 ? "Улица Мира " : "Οδός Ερμού ") + (100 + stop);
    }

    private static String phone(int stop) {
        return "+44 1632 960" + (100 + stop);
    }

    /** The cells that only this stop has, but for its note. */
    private static List<String> cells(int stop) {
        List<String> cells = new ArrayList<>(List.of("S" + (100 + stop), address(stop), phone(stop)));
        cells.add("Unbroken" + stop + "q".repeat(stop % 10 == 0 ? 150 : 1) + "end");
        while (cells.size() < COLUMNS - 4) cells.add("c" + cells.size() + "r" + stop + "z");
        return cells;
    }

    private Path wideList() throws IOException {
        StringBuilder list = new StringBuilder("Lat,Lon,Weight (kg),Notes,Order,Address,Phone");
        IntStream.range(7, COLUMNS).forEach(column -> list.append(",Extra ").append((char) ('A' + column)));
        for (int stop = 0; stop < STOPS; stop++)
            list.append("\n52.5%02d,13.4%02d,%d,%s,%s"
                    .formatted(
                            stop + 1,
                            stop * 37 % 100,
                            stop == TOO_HEAVY ? 900 : 20,
                            String.join(" ", words(stop)),
                            String.join(",", cells(stop))));
        return Files.writeString(folder.resolve("wide.csv"), list);
    }

    private Path solve(Path instance, String... options) {
        Path page = folder.resolve("plan.html");
        List<String> args = new ArrayList<>(
                List.of("solve", instance.toString(), "--solver", "sa:iterations=500", "-o", page.toString()));
        args.addAll(List.of(options));
        Invocation run = Invocation.of(args.toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        return page;
    }

    /** Without spaces, since a line may end anywhere; and without letters that are off the paper or too small to read. */
    private static List<String> pages(byte[] pdf) throws IOException {
        PDFTextStripper reader = new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition letter) {
                if (letter.getEndX() < letter.getPageWidth() - POINTS_NO_PRINTER_REACHES && letter.getYScale() > 8)
                    super.processTextPosition(letter);
            }
        };
        List<String> pages = new ArrayList<>();
        try (PDDocument document = Loader.loadPDF(pdf)) {
            for (int page = 1; page <= document.getNumberOfPages(); page++) {
                reader.setStartPage(page);
                reader.setEndPage(page);
                pages.add(tight(reader.getText(document)));
            }
        }
        return pages;
    }

    private static String tight(String text) {
        return text.replaceAll("\\s", "");
    }

    @Test
    void everyCellOfAWideListIsOnThePaper() throws IOException, InterruptedException {
        Path vans = Files.writeString(
                folder.resolve("vans.csv"),
                "Vehicle,Driver,Capacity (kg)\nred,Early driver,700\nblue,Late driver,700\n");
        Path page = solve(
                wideList(),
                "--vehicles",
                vans.toString(),
                "--depot",
                "52.5,13.4",
                "--set",
                "skipCost=1000",
                "--set",
                "date=2026-03-09");
        for (byte[] pdf : Browser.print(page, Paper.A4, Paper.LETTER)) {
            List<String> pages = pages(pdf);
            List<String> sheetPages = pages.stream()
                    .dropWhile(text -> !text.contains("Routesheet:"))
                    .toList();
            String sheets = String.join("", sheetPages);
            for (int stop = 0; stop < STOPS; stop++) {
                assertThat(cells(stop)).allMatch(cell -> sheets.contains(tight(cell)), "is printed");
                assertThat(words(stop)).allMatch(sheets::contains, "is printed");
                assertThat(sheets).containsOnlyOnce(tight(address(stop)));
            }
            for (int at = 0; at < pages.size(); at++)
                assertThat(pages.get(at)).contains("Monday9March2026", "Page" + (at + 1) + "of" + pages.size());
            assertThat(pages.get(0)).contains("Map", "Numbersarethesteps");
            assertThat(sheetPages.subList(0, sheetPages.size() - 1))
                    .allSatisfy(text -> assertThat(text)
                            .containsPattern("(Early|Late)driver")
                            .contains("StepTimeStopandaddressDone")
                            .containsPattern("Startat|note\\d+w|Extra"));
            assertThat(pages.get(pages.size() - 1)).contains("Notserved", tight(phone(TOO_HEAVY)), "900kg");
        }
    }

    @Test
    void aCourierWithoutOrdersTakesNoPaper() throws IOException, InterruptedException {
        Path page = solve(Files.writeString(folder.resolve("day.json"), """
                {"problem": "meal", "places": [{"id": "c", "x": 0, "y": 0}, {"id": "r", "x": 3, "y": 0}, {"id": "a", "x": 7, "y": 0}],
                 "orders": [{"id": "a", "restaurant": "r", "placed": 705, "ready": 710}],
                 "couriers": [{"id": "busy", "at": "c", "shift": [690, 800]}, {"id": "idle", "at": "c", "shift": [0, 60]}]}"""));
        assertThat(pages(Browser.print(page, Paper.A4).get(0)))
                .filteredOn(Pattern.compile("Stopandaddress").asPredicate())
                .singleElement()
                .asString()
                .contains("busy", "11:45Startat")
                .doesNotContain("11:30");
    }
}

package io.lastmile.formats.sheet.rows;

import static io.lastmile.formats.sheet.columns.Column.ACTION;
import static io.lastmile.formats.sheet.columns.Column.KIND;
import static io.lastmile.formats.sheet.columns.Column.SHIPMENT;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Measure;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the column that says which rows are pickups, and the one that ties them to their deliveries. */
public final class Actions {
    private static final String PICKUP_WORD = "pick[- _]?ups?|collect(?:ion)?s?|returns?|backhaul|abholung|abholen";
    /** These mean a pickup only beside their opposites. */
    private static final String PICKUP_CODE = "p|pu|p/u|pick|col|coll|load(?:ing)?";

    private static final Pattern PICKUP = Pattern.compile("(?i)" + PICKUP_WORD + "|" + PICKUP_CODE + "|true|yes|[yx1]");
    private static final Pattern DELIVERY = Pattern.compile(
            "d|do|d/o|del|deliv(?:er|ery|eries)?|drop(?:[- _]?offs?)?|unload(?:ing)?|linehaul|lieferung|zustellung");
    private static final Pattern NEITHER =
            Pattern.compile("depot|warehouse|hub|base|start|end|parking.*|restaurant|service|visit|stop|customer");

    private static final Pattern FLAG_HEADING =
            Pattern.compile("(is )?(a )?(" + PICKUP_WORD + ")( stop| flag| order| job)?( y\\w* per n\\w*)?");
    private static final Pattern TYPE_HEADING =
            Heading.anyOf("type|kind|action|activity|task|operation|direction|art|typ|p per d");
    /** Under these, a pickup is the customer's, in the shop. */
    private static final Pattern METHOD_HEADING = Heading.anyOf("method|shipping|fulfil\\w*|carrier|option");

    private static final Pattern REFERENCE_HEADING = Heading.anyOf(
            "^(?!.*\\b(?:date|time|type|status|customer|account|route|phone|name|notes?|value|total)\\b).*\\b(?:job|order|shipment|consignment|booking|tracking|transport|request|waybill|ref|reference|pair\\w*|link\\w*|related|partner|(?:pick ?up|delivery) (?:id|no|for))");

    private Actions() {}

    public static boolean isPickup(Sheet sheet, Row row) {
        return sheet.has(ACTION)
                && PICKUP.matcher(sheet.cell(row, ACTION).text()).matches();
    }

    /** Whether a column's entries speak of pickups, for a warning where it is not used. */
    public static boolean mentionPickups(Set<String> entries) {
        return entries.equals(Set.of("c", "d"))
                || entries.stream().anyMatch(entry -> entry.matches("(\\w+ )?(" + PICKUP_WORD + ")|p|pu"));
    }

    /** Other families make no pickups, so only the plainest mark is looked for there, to refuse it. */
    public static void find(Source source, Sheet sheet, boolean isFleet) {
        sheet.has(sheet.idColumn());
        int kind = sheet.indexOf(KIND);
        if (has(sheet.entries(kind), PICKUP_WORD)) sheet.share(ACTION, KIND);
        if (!isFleet) return;
        if (areActions(sheet, kind)) sheet.share(ACTION, KIND);
        sheet.free().stream()
                .filter(index -> areFlags(sheet, index) || areActions(sheet, index))
                .findFirst()
                .ifPresent(index -> sheet.offer(ACTION, index));
        if (!sheet.has(ACTION)) return;
        warnOfOtherWords(source, sheet);
        if (sheet.has(SHIPMENT)) return;
        sheet.free().stream()
                .filter(index -> sheet.headings.get(index).has(REFERENCE_HEADING) && tiesRows(sheet, index))
                .findFirst()
                .ifPresent(index -> {
                    sheet.offer(SHIPMENT, index);
                    sheet.show(index, SHIPMENT.meaning);
                });
    }

    private static boolean has(Set<String> entries, String words) {
        return entries.stream().anyMatch(Pattern.compile(words).asMatchPredicate());
    }

    /** Ones and zeros are amounts, unless they stand beside weights. */
    private static boolean areFlags(Sheet sheet, int index) {
        Heading heading = sheet.headings.get(index);
        if (!FLAG_HEADING.matcher(heading.words()).matches()) return false;
        Set<String> entries = sheet.entries(index);
        boolean weighs = sheet.headings.stream()
                .anyMatch(other -> Measure.named(other)
                        .filter(measure ->
                                measure.kind() == Measure.Kind.WEIGHT || measure.kind() == Measure.Kind.VOLUME)
                        .isPresent());
        return !entries.isEmpty()
                && entries.stream()
                        .allMatch(entry -> Content.isFlag(entry)
                                || (entry.matches("[01]")
                                        && (weighs || heading.words().startsWith("is "))));
    }

    private static boolean areActions(Sheet sheet, int index) {
        if (index < 0 || sheet.headings.get(index).has(METHOD_HEADING)) return false;
        Set<String> entries = sheet.entries(index);
        boolean isType = sheet.headings.get(index).has(TYPE_HEADING);
        boolean allKnown =
                entries.stream().allMatch(entry -> isKnown(entry) && !Content.isFlag(entry) && !entry.matches("[01]"));
        if (has(entries, PICKUP_WORD)) return isType || allKnown;
        boolean delivers = entries.stream().anyMatch(DELIVERY.asMatchPredicate());
        return has(entries, PICKUP_CODE) && (isType ? allKnown || delivers : allKnown && delivers);
    }

    private static boolean isKnown(String entry) {
        return Stream.of(PICKUP, DELIVERY, NEITHER)
                        .anyMatch(words -> words.matcher(entry).matches())
                || Content.isFlag(entry)
                || entry.equals("0");
    }

    private static void warnOfOtherWords(Source source, Sheet sheet) {
        sheet.rows.stream()
                .map(row -> sheet.cell(row, ACTION))
                .filter(cell ->
                        !Content.isNothing(cell.text()) && !isKnown(cell.text().toLowerCase(Locale.ROOT)))
                .findFirst()
                .ifPresent(cell -> source.warn(cell.said("\"" + cell.text()
                        + "\" is planned as a delivery, as is any word that is not known. Write pickup or delivery.")));
    }

    /** Whether a pickup shares its entry with a delivery, or one of them has the other's id. */
    public static boolean tiesRows(Sheet sheet, int index) {
        Map<Boolean, Set<String>> entries = new HashMap<>();
        Map<Boolean, Set<String>> ids = new HashMap<>();
        for (Row row : sheet.rows) {
            boolean isPickup = isPickup(sheet, row);
            ids.computeIfAbsent(isPickup, any -> new HashSet<>())
                    .add(sheet.peek(row, sheet.idColumn()).text());
            if (!Content.isNothing(row.get(index)))
                entries.computeIfAbsent(isPickup, any -> new HashSet<>()).add(row.get(index));
        }
        return entries.entrySet().stream()
                .anyMatch(side -> Stream.of(entries, ids)
                        .anyMatch(others ->
                                !Collections.disjoint(side.getValue(), others.getOrDefault(!side.getKey(), Set.of()))));
    }
}

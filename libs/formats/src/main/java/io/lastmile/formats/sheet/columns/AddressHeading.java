package io.lastmile.formats.sheet.columns;

import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Site.Part;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A heading that names a part of an address, such as "Billing Zip".
 *
 * @param qualifier its other words, which the columns of one address share; empty for plain "Zip"
 */
record AddressHeading(Part part, String qualifier) {
    /** Whose address it is. The first whose words stand in a qualifier counts, so "ship from" is an origin. */
    enum Party {
        BILLING("bill|billing|billto|invoice|invoicing|payer|payment|sold|rechnung\\w*"),
        ORIGIN(Words.PICKUP + "|from|source|restaurant"),
        DELIVERY(
                "deliver|delivery|ship|shipto|shipping|drop|dropoff|to|dest|destination|recipient|consignee|receiver|unloading|liefer\\w*|ziel"),
        START("start|starting|starts|departure"),
        END("end|ending|ends|finish|arrival"),
        RETURN("return|returns"),
        DEPOT("depot|warehouse|hub|base"),
        OTHER("\\w+"),
        PLAIN("(?!)");

        private final Pattern words;

        Party(String words) {
            this.words = Heading.anyOf(words);
        }

        static Party of(String qualifier) {
            return Arrays.stream(values())
                    .filter(party -> party.words.matcher(qualifier).find())
                    .findFirst()
                    .orElse(qualifier.isEmpty() ? PLAIN : OTHER);
        }
    }

    /** Such as startlat, Lieferadresse and address1. */
    private static final Pattern JOINT = Pattern.compile(
            "(?<=\\b(?:start|end|from|to|pickup|dropoff|delivery|customer|shipping|ship|billing|bill|origin|dest|destination|home|restaurant|liefer|rechnungs|abhol|ziel))(?=(?:lat|latitude|lon|longitude|lng|address|adresse|anschrift|street|stra(?:ss|\u00DF)e|city|ort|plz|zip|postcode|x|y)\\d?\\b)|(?<=[a-z]{2})(?=\\d\\b)|(?<=\\b(?:address|street))(?=line|address|name)|(?<=\\b[xy])(?=coord)");

    private static final Pattern NO_ADDRESS = Heading.anyOf(
            "e ?mail|mail|ip|web|url|link|^\\d+|[2-9]|type|id|notes?|status|verified|valid|time|date|state|country|province|county|region|phone");

    /** The first that matches counts, since "address city" is a town. */
    private static final List<Map.Entry<Part, Pattern>> PARTS = List.of(
            part(
                    Part.COORDINATES,
                    "lat\\w* (?:per |and )?(?:lon\\w*|lng)|(?:lon\\w*|lng) (?:per |and )?lat\\w*|latl\\w+|lonlat"),
            part(Part.HOUSE_NUMBER, "(?:house|street|address|addr|building|haus) ?(?:no|nr|num|number|nummer)|house$"),
            part(Part.POSTCODE, "post ?code|postal(?: ?code)?|zip(?: ?code)?|plz|postleitzahl"),
            part(Part.TOWN, "town|city|ort|stadt|municipality|locality|village|suburb"),
            part(Part.LAT, "lat|latitude"),
            part(Part.LON, "lon|lng|long|longitude"),
            part(Part.X, "x|easting"),
            part(Part.Y, "y|northing"),
            part(Part.STREET, "address|addr|street|\\w*strasse|\\w*stra\u00DFe|adresse|anschrift|^label$"),
            part(Part.COORDINATES, "co ?ord\\w*|gps|geo\\w*|position|location|point|wkt|place"));

    private static final Pattern FILLER = Heading.anyOf(
            "line|1|name|of|the|full|per|or|and|in|deg|degrees|decimal|dd|wgs ?84|km|m|mi|miles|optional|required");

    private static Map.Entry<Part, Pattern> part(Part part, String words) {
        return Map.entry(part, Heading.anyOf(words));
    }

    static Optional<AddressHeading> of(Heading heading) {
        String words = JOINT.matcher(heading.words()).replaceAll(" ").replaceFirst("\\b1 (and |per )?2\\b", "1");
        // What stands in brackets is a hint for the person who fills it in, unless it says whose address it is.
        String hint = Heading.of(heading.unit()).words();
        if (!hint.isEmpty()
                && words.endsWith(" " + hint)
                && Party.of(hint) == Party.OTHER
                && partIn(hint).isEmpty())
            words = words.substring(0, words.length() - hint.length()).strip();
        Optional<Part> part = partIn(words);
        if (part.isEmpty() || NO_ADDRESS.matcher(words).find()) return Optional.empty();
        for (Map.Entry<Part, Pattern> any : PARTS)
            words = any.getValue().matcher(words).replaceAll("");
        AddressHeading found = new AddressHeading(
                part.get(), FILLER.matcher(words).replaceAll("").strip().replaceAll(" +", " "));
        boolean isAxis = found.part == Part.X || found.part == Part.Y;
        return isAxis && found.party() == Party.OTHER ? Optional.empty() : Optional.of(found);
    }

    /** A heading such as From or "Ship to", which says whose place it may be and no more. */
    static Optional<String> bareQualifier(Heading heading) {
        return Optional.of(heading.words())
                .filter(words -> !words.isEmpty()
                        && Arrays.stream(words.replaceAll("\\b(pick up|drop off)\\b", "to")
                                        .split(" ", -1))
                                .allMatch(word -> word.equals("at") || Party.of(word) != Party.OTHER));
    }

    private static Optional<Part> partIn(String words) {
        return PARTS.stream()
                .filter(part -> part.getValue().matcher(words).find())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    Party party() {
        return Party.of(qualifier);
    }
}

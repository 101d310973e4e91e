package io.lastmile.formats.sheet.cells;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a load or a limit measures.
 *
 * @param unit such as kg or pallets; empty where it is not said
 */
public record Measure(Kind kind, String unit) {
    /** An unspecific measure, such as Demand or Capacity, may be any of the others. */
    public enum Kind {
        WEIGHT,
        VOLUME,
        COUNT,
        UNSPECIFIC
    }

    public static final Measure UNSPECIFIC = new Measure(Kind.UNSPECIFIC, "");

    /** A unit, its spellings, and its size in kg or litres. Tons and gallons differ by country, so they have none. */
    private record Unit(Measure measure, Pattern spellings, double size) {
        Unit(Kind kind, String name, String spellings, double size) {
            this(new Measure(kind, name), Heading.anyOf(spellings), size);
        }
    }

    private static final List<Unit> UNITS = Stream.concat(
                    Stream.of(
                            new Unit(Kind.WEIGHT, "kg", "kgs?|kilos?|kilograms?", 1),
                            new Unit(Kind.WEIGHT, "lbs", "lbs?|pounds?", 0.45359237),
                            new Unit(Kind.WEIGHT, "t", "t|tonnes?|metric tons?", 1000),
                            new Unit(Kind.WEIGHT, "tons", "tons?", Double.NaN),
                            new Unit(Kind.WEIGHT, "g", "g|grams?", 0.001),
                            new Unit(Kind.WEIGHT, "oz", "oz|ounces?", 0.028349523125),
                            new Unit(Kind.VOLUME, "m3", "m ?3|cbm|cu m|cubic met(?:re|er)s?", 1000),
                            new Unit(Kind.VOLUME, "ft3", "ft ?3|cu ?ft|cft|cubic f(?:ee|oo)t", 28.316846592),
                            new Unit(Kind.VOLUME, "cm3", "cm ?3|ml", 0.001),
                            new Unit(Kind.VOLUME, "l", "l|ltrs?|lit(?:re|er)s?|dm ?3", 1),
                            new Unit(Kind.VOLUME, "gal", "gal|gallons?", Double.NaN)),
                    Stream.of(
                                    "pallet",
                                    "box",
                                    "case",
                                    "carton",
                                    "crate",
                                    "tote",
                                    "bag",
                                    "keg",
                                    "cage",
                                    "roll",
                                    "drum",
                                    "tray",
                                    "bottle",
                                    "barrel",
                                    "bin",
                                    "skid",
                                    "sack",
                                    "container",
                                    "cylinder",
                                    "trolley",
                                    "parcel",
                                    "package",
                                    "piece",
                                    "item",
                                    "unit")
                            .map(thing -> new Unit(
                                    Kind.COUNT,
                                    plural(thing),
                                    plural(thing) + "|" + thing
                                            + " (?:count|qty|quantity|spaces?|positions?|capacity|limit)",
                                    1)))
            .toList();

    /** Counts of things that have no size of their own, so that one name may stand for another. */
    private static final Set<String> GENERAL_COUNTS = Set.of("", "parcels", "packages", "pieces", "items", "units");

    private static final Pattern WEIGHT = Heading.anyOf("weight|wt|wgt|mass|payload|gewicht");
    private static final Pattern VOLUME = Heading.anyOf("volume|vol|cube|cubic|volumen");
    private static final Pattern COUNT = Heading.anyOf("qty|quantity|pcs|pkgs|colli");
    private static final Pattern AMOUNT = Heading.anyOf("load|demand|capacity|cap");
    private static final Pattern LIMIT = Heading.anyOf("capacity|cap|payload|limit|max\\w*");
    private static final Pattern NO_LIMIT = Heading.anyOf(
            "per|trips|reloads?|driving|overtime|stops?|drops|orders|deliveries|jobs|hours?|hrs|time|shift|duration|distance|km|miles|range|speed|cost|gvw\\w*|gross vehicle|vehicle weight|curb|kerb|empty|tare|fuel|battery|kwh|tank|seats|height|width|length|engine|towing");

    private static String plural(String thing) {
        return thing + (thing.endsWith("x") ? "es" : "s");
    }

    /** What a heading's words say. A unit says more than a noun. */
    public static Optional<Measure> named(Heading heading) {
        // One letter is a unit only in a unit's place.
        String words = heading.words().replaceAll("^[tgl]\\b|\\b[tgl] ", "");
        return inWords(words).or(() -> {
            if (heading.has(WEIGHT)) return Optional.of(new Measure(Kind.WEIGHT, ""));
            if (heading.has(VOLUME)) return Optional.of(new Measure(Kind.VOLUME, ""));
            if (heading.has(COUNT)) return Optional.of(new Measure(Kind.COUNT, ""));
            return heading.has(AMOUNT) ? Optional.of(UNSPECIFIC) : Optional.empty();
        });
    }

    /** Whether a heading among vehicles names a limit on a load. */
    public static boolean isLimit(Heading heading) {
        return (heading.has(LIMIT) || named(heading).isPresent()) && !limitsNoLoad(heading);
    }

    public static boolean limitsNoLoad(Heading heading) {
        return heading.has(NO_LIMIT);
    }

    /** The unit after a number. */
    public static Optional<Measure> ofUnit(String text) {
        String words = Heading.of(text).words();
        return words.equals("pcs")
                ? Optional.of(new Measure(Kind.COUNT, "pieces"))
                : inWords(words).or(() -> inWords(plural(words)));
    }

    private static Optional<Measure> inWords(String words) {
        return UNITS.stream()
                .filter(unit -> unit.spellings.matcher(words).find())
                .map(Unit::measure)
                .findFirst();
    }

    public boolean isGeneralCount() {
        return kind == Kind.COUNT && GENERAL_COUNTS.contains(unit);
    }

    /** Whether both measure the same thing, if in other units. */
    public boolean isLike(Measure other) {
        return kind == other.kind
                && (kind != Kind.COUNT || unit.equals(other.unit) || (isGeneralCount() && other.isGeneralCount()));
    }

    /** The factor that turns an amount of this into one of the other; NaN where that is not certain. */
    public double factorTo(Measure other) {
        return unit.isEmpty() || other.unit.isEmpty() || unit.equals(other.unit) || kind != other.kind
                ? 1
                : size() / other.size();
    }

    private double size() {
        return UNITS.stream()
                .filter(known -> known.measure.equals(this))
                .mapToDouble(Unit::size)
                .findFirst()
                .orElse(Double.NaN);
    }
}

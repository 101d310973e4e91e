package io.lastmile.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the numbers that a phone can dial in one of the user's columns, by its heading and by its cells. */
final class PhoneNumbers {
    /** A piece of a cell. {@code link} is empty for plain text. */
    record Part(String text, String link) {}

    private static final int MAX_DIGITS = 15;

    /** Groups of digits that stand alone, and are no part of a code, a time or a decimal. */
    private static final Pattern DIGITS = Pattern.compile(
            "(?<![A-Za-z\\d+#]|\\d[-:,.]|[A-Za-z]-)\\(?\\+?\\d(?:(?:[-. ]|\\) ?-?| ?\\(| - )?\\d|(?<=\\b0\\d{1,4}) ?/ ?\\d){4,30}+(?![A-WYZa-wyz\\d]|[:,]\\d)",
            Pattern.UNICODE_CHARACTER_CLASS);

    private static final Pattern DATE_OR_DECIMAL = Pattern.compile(
            "(\\d{4}([-./])\\d\\d?\\2\\d\\d?|\\d\\d?([-./])\\d\\d?\\3(19|20)\\d\\d)( .*)?|\\+?\\d{1,3}\\.\\d+|\\d{5}-\\d{4}");
    private static final Pattern NORTH_AMERICAN =
            Pattern.compile("(1[-. ]?)?(\\(\\d{3}\\) ?|\\d{3}[-. ])\\d{3}[-. ]\\d{4}");
    private static final Pattern LOCAL = Pattern.compile("[2-9]\\d\\d-\\d{4}");

    private static final Pattern PHONE_HEADING = Pattern.compile(
            "phone|t[eé]l[eé]?f|\\b(t[eé]l|mob|cell|ph|gsm|handy|portable|call)\\b|mobil|m[oó]vil|cel+ular|contact|kontakt"
                    + "|rufnummer|puhelin|whatsapp|тел(\\b|еф)|τηλ|電話|电话|手机|携帯|전화|هاتف|טלפון",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern CODE_HEADING = Pattern.compile(
            "\\b(id|ref|reference|sku|ean|gtin|upc|iban|vat|zip|po|pin|fax|(bar|post)?code|tracking|invoice|account|serial"
                    + "|(order|customer|parcel|item)( ?(no|nr|number)|\\W*$))\\b",
            Pattern.CASE_INSENSITIVE);

    private final boolean holdsNumbers;
    private final boolean holdsCodes;

    PhoneNumbers(String heading, Collection<String> cells) {
        String words = heading.replace('_', ' ');
        boolean isNamed = PHONE_HEADING.matcher(words).find();
        holdsCodes = !isNamed && CODE_HEADING.matcher(words).find();
        Predicate<String> isNumber = cell -> DIGITS.matcher(cell).matches() && speaksForItself(cell);
        holdsNumbers =
                isNamed || (!holdsCodes && 3 * cells.stream().filter(isNumber).count() >= cells.size());
    }

    List<Part> split(String cell) {
        List<Part> parts = new ArrayList<>();
        int end = 0;
        for (MatchResult found : DIGITS.matcher(cell).results().toList()) {
            if (!isDialled(found.group())) continue;
            if (found.start() > end) parts.add(new Part(cell.substring(end, found.start()), ""));
            parts.add(new Part(found.group(), "tel:" + dialled(found.group())));
            end = found.end();
        }
        if (end < cell.length()) parts.add(new Part(cell.substring(end), ""));
        return parts;
    }

    private boolean isDialled(String number) {
        if (holdsCodes) return number.contains("+") && speaksForItself(number);
        return holdsNumbers
                ? isPossible(number, 6)
                : speaksForItself(number) && !LOCAL.matcher(number).matches();
    }

    private static boolean isPossible(String number, int fewestDigits) {
        int digits = dialled(number).replace("+", "").length();
        return digits >= fewestDigits
                && digits <= MAX_DIGITS
                && !DATE_OR_DECIMAL.matcher(number).matches();
    }

    /** Whether it has a country's or an area's prefix, or North America's grouping. */
    private static boolean speaksForItself(String number) {
        return NORTH_AMERICAN.matcher(number).matches()
                || LOCAL.matcher(number).matches()
                || (isPossible(number, 8) && dialled(number).matches("\\+[1-9]\\d+|0[1-9]\\d{7,10}|00[1-9]\\d{9,}"));
    }

    /** Only a plus and ASCII digits, so that no other text reaches the link. The 0 of "+44 (0)20" is not dialled. */
    private static String dialled(String number) {
        boolean isInternational = number.contains("+");
        return (isInternational ? "+" : "")
                + (isInternational ? number.replace("(0)", "") : number)
                        .codePoints()
                        .filter(Character::isDigit)
                        .mapToObj(digit -> String.valueOf(Character.digit(digit, 10)))
                        .collect(Collectors.joining());
    }
}

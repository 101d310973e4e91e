package io.lastmile.report;

import io.lastmile.api.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The user's own columns as a card shows them: with numbers to dial, and without those that repeat the address. */
final class Details {
    /** With fewer places, a number of boxes may equal the house number by chance. */
    private static final int PLACES_THAT_RULE_OUT_CHANCE = 4;

    private final Map<String, PhoneNumbers> shownColumns = new HashMap<>();

    Details(List<Place> places) {
        Map<String, List<Place>> filled = new HashMap<>();
        for (Place place : places)
            place.details()
                    .keySet()
                    .forEach(name -> filled.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(place));
        filled.forEach((name, own) -> {
            if (!repeatsAddress(name, own))
                shownColumns.put(
                        name,
                        new PhoneNumbers(
                                name,
                                own.stream().map(place -> cell(place, name)).toList()));
        });
    }

    private static String cell(Place place, String name) {
        return place.details().getOrDefault(name, "");
    }

    private static boolean repeatsAddress(String name, List<Place> places) {
        return places.stream()
                .allMatch(place -> cell(place, name).equals(place.label())
                        || (places.size() >= PLACES_THAT_RULE_OUT_CHANCE
                                && new Address(place).includes(cell(place, name))));
    }

    List<Card.Fact> of(Place place) {
        List<Card.Fact> facts = new ArrayList<>();
        place.details().forEach((name, cell) -> {
            PhoneNumbers numbers = shownColumns.get(name);
            if (numbers != null && !cell.isEmpty()) facts.add(new Card.Fact(name, numbers.split(cell)));
        });
        return facts;
    }
}

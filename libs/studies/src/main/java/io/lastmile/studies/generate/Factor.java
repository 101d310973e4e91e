package io.lastmile.studies.generate;

import java.util.List;

/** A number that a recipe can be given. */
public record Factor(String name, double usual, double min, double max, String meaning) {
    static Factor stops(int usual) {
        return new Factor("stops", usual, 1, 50_000, "Stops");
    }

    boolean isWhole() {
        return List.of("stops", "orders", "couriers", "restaurants", "drivers", "vans")
                .contains(name);
    }
}

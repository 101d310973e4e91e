package io.lastmile.studies.generate;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Spelling;
import io.lastmile.studies.Ledger;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/** A way to draw instances, after one of the papers. */
public final class Recipe {
    public static final List<Recipe> ALL = List.of(
            TourRecipes.driverAide(),
            HelperRecipes.fleet(),
            HelperRecipes.tour(),
            OccasionalDrivers.recipe(),
            DayRecipe.recipe(),
            CourierRecipe.recipe(),
            RoundsRecipes.aides(),
            RoundsRecipes.walks(),
            TourRecipes.parkAndWalk(),
            MealRecipe.recipe(),
            Guarantees.recipe());

    private final String name;
    private final Function<Draw, Data.Builder> fields;
    private final List<Factor> factors;

    Recipe(String name, Function<Draw, Data.Builder> fields, Factor... factors) {
        this.name = name;
        this.fields = fields;
        this.factors = List.of(factors);
    }

    /** The fleet family goes by its one recipe that needs no other instance. */
    public static Recipe named(String name) {
        return ALL.stream()
                .filter(recipe -> recipe.name.equals(name.equals("fleet") ? "helpers" : name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no generator \"" + name + "\". "
                        + Spelling.suggest(name, ALL.stream().map(Recipe::name).toList())));
    }

    public String name() {
        return name;
    }

    public List<Factor> factors() {
        return factors;
    }

    /** It changes where a recipe has been corrected, so that a study takes no record of the earlier instances for its own. */
    public String edition() {
        return Set.of("helpers", "helper-tour", OccasionalDrivers.NAME).contains(name) ? name + " 2" : name;
    }

    /** Whether it changes a given instance. */
    public boolean needsBase() {
        return name.equals(OccasionalDrivers.NAME) || name.equals(Guarantees.NAME);
    }

    /** Fails where a factor is unknown or out of range. */
    public void check(String factorName, double value) {
        Factor factor = factors.stream()
                .filter(known -> known.name().equals(factorName))
                .findFirst()
                .orElseThrow(() -> new InputException(name + " has no factor \"" + factorName + "\". "
                        + Spelling.suggest(
                                factorName, factors.stream().map(Factor::name).toList())));
        if (!(value >= factor.min() && value <= factor.max()) || (factor.isWhole() && value != Math.rint(value))) {
            throw new InputException(
                    factorName + " " + Data.of(value) + " is out of range. Give a " + (factor.isWhole() ? "whole " : "")
                            + "number from " + Data.of(factor.min()) + " to " + Data.of(factor.max()) + ".");
        }
    }

    /** The same factors, seed and base give the same instance. */
    public Data generate(Map<String, Double> given, long seed, Data base) {
        given.forEach(this::check);
        Map<String, Double> values = new HashMap<>(given);
        factors.forEach(factor -> values.putIfAbsent(factor.name(), factor.usual()));
        // Near seeds would start Random on near values.
        Random random = new Random(HexFormat.fromHexDigitsToLong(Ledger.key(List.of(String.valueOf(seed))), 0, 16));
        return Data.object()
                .put("version", 1)
                .put("name", "")
                .putAll(fields.apply(new Draw(values, random, base)).build())
                .put("name", name + "-" + seed)
                .build();
    }
}

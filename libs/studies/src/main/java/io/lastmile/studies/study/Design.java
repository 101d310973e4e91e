package io.lastmile.studies.study;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.data.Spelling;
import io.lastmile.api.host.Lastmile;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.studies.Instances;
import io.lastmile.studies.Ledger;
import io.lastmile.studies.Setup;
import io.lastmile.studies.advice.Question;
import io.lastmile.studies.advice.Rates;
import io.lastmile.studies.advice.VariantSolver;
import io.lastmile.studies.generate.Recipe;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A factorial design, as read from its file. */
public final class Design {
    private static final int MAX_CELLS = 1_000_000;

    /** One instance: a level of each factor, and a repeat. */
    public record Cell(Map<String, Double> levels, int repeat) {
        public String label() {
            return levels.entrySet().stream()
                            .map(level -> level.getKey() + "=" + Data.of(level.getValue()) + " ")
                            .collect(Collectors.joining())
                    + "#" + repeat;
        }
    }

    final String name;
    final Recipe recipe;
    final Map<String, List<Double>> factors = new LinkedHashMap<>();
    final List<String> variants;
    final Question question;
    final double shiftHours;
    private final Data base;
    private final int repeats;
    private final Field file;

    public Design(Lastmile lastmile, Path path) {
        file = Field.root(path.toString(), JsonInput.read(path))
                .allowing(
                        "version",
                        "name",
                        "generator",
                        "from",
                        "factors",
                        "question",
                        "variants",
                        "repeats",
                        "shiftHours",
                        "solver",
                        "timeLimit",
                        "gap");
        file.get("version").number(1, 1, 1);
        name = file.get("name").text(Instances.name(path));
        String generator = file.get("generator").text();
        recipe = at(file.get("generator"), () -> Recipe.named(generator));
        if (recipe.needsBase() != file.get("from").isPresent())
            throw file.get("from")
                    .error(
                            recipe.needsBase()
                                    ? "missing. Name the fleet instance to add to."
                                    : "has no effect with this generator. Remove it.");
        base = recipe.needsBase()
                ? lastmile.readData(
                        Source.of(path.resolveSibling(file.get("from").text())))
                : Data.NULL;
        file.get("factors")
                .names()
                .forEach(factor ->
                        factors.put(factor, levels(factor, file.get("factors").get(factor))));
        repeats = file.get("repeats").count(1, 1);
        if (factors.values().stream().mapToDouble(List::size).reduce(repeats, (a, b) -> a * b) > MAX_CELLS)
            throw file.error("more than the limit of " + MAX_CELLS + " instances. Give fewer levels or repeats.");
        shiftHours = file.get("shiftHours").limit();
        question = at(
                file.get("question"),
                () -> Question.of(
                        file.get("question").text("auto"), lastmile.problem(name, recipe.generate(Map.of(), 1, base))));
        variants = file.get("variants").isPresent()
                ? file.get("variants").texts().stream().distinct().toList()
                : question.variants();
        for (String variant : variants) {
            if (!question.variants().contains(variant))
                throw file.get("variants")
                        .error("\"" + variant + "\" is not known. " + Spelling.suggest(variant, question.variants()));
        }
        if (variants.size() < 2)
            throw file.get("variants").error("too few. Give the one to compare with, and at least one more.");
    }

    private List<Double> levels(String factor, Field list) {
        List<Double> levels = (list.data().kind() == Data.Kind.LIST ? list.items() : List.of(list))
                .stream().map(Field::number).distinct().toList();
        if (levels.isEmpty()) throw list.error("empty. Give at least one level.");
        return at(list, () -> {
            levels.forEach(level -> recipe.check(factor, level));
            return levels;
        });
    }

    private static <T> T at(Field field, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw field.error(String.valueOf(e.getMessage()));
        }
    }

    /** The file's {@code solver}, {@code timeLimit} or {@code gap}. */
    public Optional<String> setting(String field) {
        return Optional.of(file.get(field)).filter(Field::isPresent).map(Field::text);
    }

    public List<Cell> cells() {
        List<Map<String, Double>> settings = List.of(Map.of());
        for (Map.Entry<String, List<Double>> factor : factors.entrySet()) {
            settings = settings.stream()
                    .flatMap(setting -> factor.getValue().stream().map(level -> {
                        Map<String, Double> more = new TreeMap<>(setting);
                        more.put(factor.getKey(), level);
                        return more;
                    }))
                    .toList();
        }
        return settings.stream()
                .flatMap(levels -> IntStream.rangeClosed(1, repeats).mapToObj(repeat -> new Cell(levels, repeat)))
                .toList();
    }

    /** It depends on its own cell only, so more levels or repeats leave the earlier instances as they were. */
    Data instance(Cell cell, long seed) {
        return recipe.generate(
                cell.levels, seed + HexFormat.fromHexDigitsToLong(Ledger.key(List.of(cell.label())), 0, 12), base);
    }

    /** What must be the same for a recorded cell to count. */
    public String key(Cell cell, Setup setup) {
        return Ledger.key(List.of(
                recipe.name(),
                String.valueOf(base.toString().hashCode()),
                question.id(),
                variants.toString(),
                String.valueOf(shiftHours),
                cell.label(),
                Ledger.key(setup.identity())));
    }

    /** Solves a cell's variants, and gives its record; nothing where the work was cancelled. */
    public Optional<CellRecord> solve(Lastmile lastmile, Cell cell, long seed, VariantSolver.Limits limits) {
        Data instance = instance(cell, seed);
        VariantSolver solver = new VariantSolver(
                lastmile, instance, Rates.of(instance, shiftHours), limits, variants::contains, row -> {});
        if (question.suits(lastmile.problem(name, instance))) question.solve(solver);
        return solver.wasCancelled() ? Optional.empty() : Optional.of(CellRecord.of(cell, solver));
    }
}

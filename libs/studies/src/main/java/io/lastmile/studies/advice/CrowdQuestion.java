package io.lastmile.studies.advice;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.report.Figures;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** What occasional drivers save. They are the types paid by detour, and single vehicles that end away from their start. */
final class CrowdQuestion implements Question {
    @Override
    public String id() {
        return "occasional-drivers";
    }

    @Override
    public String title() {
        return "Are occasional drivers worth it?";
    }

    @Override
    public boolean suits(Problem problem) {
        return problem instanceof Fleet fleet && !occasional(fleet).isEmpty();
    }

    @Override
    public List<String> variants() {
        return List.of("none", "one-drop", "many-drops");
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                new Figure("routes", "Routes", Figures::number),
                new Figure("occasionalDrivers", "Occasional drivers", Figures::number));
    }

    private static Set<String> occasional(Fleet fleet) {
        return fleet.outline().get("vehicleTypes").items().stream()
                .filter(type -> type.get("payDetourOnly").isTrue()
                        || (type.get("count").number() == 1
                                && !type.get("end").isNull()
                                && !type.get("end").equals(type.get("start"))))
                .map(type -> type.get("id").text())
                .collect(Collectors.toSet());
    }

    @Override
    public void solve(Bench bench) {
        Set<String> crowd = occasional((Fleet) bench.problem(bench.instance));
        Function<UnaryOperator<Data.Builder>, Data> solving = change -> bench.solve(bench.instance.toBuilder()
                .remove("risk")
                .put(
                        "vehicleTypes",
                        bench.instance.get("vehicleTypes").items().stream()
                                .map(type -> crowd.contains(type.get("id").text())
                                        ? change.apply(type.toBuilder()).build()
                                        : type)
                                .toList()));
        Function<Data, Data.Builder> figures = result -> Data.object()
                .put("cost", result.get("objective"))
                .put("routes", result.get("metrics").get("routes"))
                .put("occasionalDrivers", HelperQuestion.routesOf(result, crowd));
        bench.add("none", "no occasional drivers", () -> solving.apply(type -> type.put("count", 0)), figures);
        bench.add("one-drop", "one drop each", () -> solving.apply(type -> type.put("maxStops", 1)), figures);
        bench.add(
                "many-drops",
                "many drops each",
                () -> solving.apply(
                        type -> type.build().get("maxStops").number() == 1 ? type.remove("maxStops") : type),
                figures);
    }

    @Override
    public List<String> conclude(Bench bench) {
        return List.of(Verdict.cheapest(bench.alternatives()));
    }
}

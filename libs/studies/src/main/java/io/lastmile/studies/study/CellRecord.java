package io.lastmile.studies.study;

import io.lastmile.api.data.Data;
import io.lastmile.studies.advice.VariantSolver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The solved variants of one instance of a study, read once from the record that is stored. */
public record CellRecord(
        Data document, Map<String, Double> levels, Map<String, Variant> variants, List<String> warnings) {
    /** NaN stands for a figure that the variant does not have. */
    record Variant(double cost, double hours, double gap) {
        static final Variant UNSOLVED = new Variant(Double.NaN, Double.NaN, Double.NaN);
    }

    static CellRecord of(Design.Cell cell, VariantSolver solver) {
        Data.Builder levels = Data.object();
        cell.levels().forEach(levels::put);
        Data.Builder rows = Data.object();
        solver.alternatives().forEach(row -> rows.put(row.id(), row.toData()));
        return of(Data.object()
                .put("version", 1)
                .put("levels", levels.build())
                .put("repeat", cell.repeat())
                .put("variants", rows.build())
                .put("warnings", Data.texts(solver.warnings()))
                .build());
    }

    public static CellRecord of(Data record) {
        Map<String, Double> levels = new HashMap<>();
        record.get("levels").fields().forEach((factor, level) -> levels.put(factor, level.number()));
        Map<String, Variant> variants = new HashMap<>();
        record.get("variants")
                .fields()
                .forEach((id, row) -> variants.put(
                        id,
                        new Variant(
                                row.get("cost").number(),
                                row.get("hours").number(),
                                row.get("gap").number())));
        return new CellRecord(
                record,
                levels,
                variants,
                record.get("warnings").items().stream().map(Data::text).toList());
    }

    Variant variant(String id) {
        return variants.getOrDefault(id, Variant.UNSOLVED);
    }
}

package io.lastmile.studies.study;

import io.lastmile.api.data.Data;
import io.lastmile.studies.Build;
import io.lastmile.studies.advice.Alternative;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The solved variants of one instance of a study, with the document in which they are stored. */
public record CellRecord(Cell cell, Data document) {
    /** What a variant has come to. It is empty where the question does not suit the instance. */
    record Outcome(Data row) {
        /** NaN where it does not have the figure. */
        double figure(String name) {
            return (row.fields().containsKey(name) ? row : row.get("metrics"))
                    .get(name)
                    .number();
        }

        Stream<String> figureNames() {
            return Stream.of(row, row.get("metrics"))
                    .flatMap(object -> object.fields().entrySet().stream())
                    .filter(field ->
                            field.getValue().isNull() || field.getValue().kind() == Data.Kind.NUMBER)
                    .map(Map.Entry::getKey);
        }

        double cost() {
            return figure("cost");
        }

        double hours() {
            return figure("hours");
        }

        double gap() {
            return figure("gap");
        }

        boolean hasPlan() {
            return Double.isFinite(cost());
        }

        String status() {
            return row.isNull() ? "does not apply" : row.get("status").text();
        }
    }

    static CellRecord of(
            Cell cell,
            List<String> variants,
            Map<String, Alternative> solved,
            Collection<String> warnings,
            Collection<String> assumptions) {
        Data.Builder levels = Data.object();
        cell.levels.forEach(levels::put);
        Data.Builder rows = Data.object();
        for (String id : variants) {
            Alternative row = solved.get(id);
            if (row != null) rows.put(id, row.toData().toBuilder().put("id", id).build());
        }
        return new CellRecord(
                cell,
                Data.object()
                        .put("version", 1)
                        .put("instance", cell.label())
                        .put("levels", levels.build())
                        .put("repeat", cell.repeat)
                        .put("variants", rows.build())
                        .put("warnings", Data.texts(warnings))
                        .put("assumptions", Data.texts(assumptions))
                        .build());
    }

    public Build build() {
        return Build.of(document);
    }

    public CellRecord madeBy(Build build) {
        return new CellRecord(cell, build.stamp(document));
    }

    Outcome of(String variant) {
        return new Outcome(document.get("variants").get(variant));
    }

    public List<String> warnings() {
        return texts("warnings");
    }

    List<String> assumptions() {
        return texts("assumptions");
    }

    private List<String> texts(String field) {
        return document.get(field).items().stream().map(Data::text).toList();
    }
}

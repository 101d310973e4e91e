package io.lastmile.studies.advice;

import io.lastmile.api.data.Data;
import io.lastmile.api.timeline.Figures;

/** A variant of an instance, solved. Its figures are NaN where it has no plan. */
public record Alternative(String id, String title, Solved solved, Figures figures) {
    double get(Question.Figure figure) {
        return figures.get(figure.metric());
    }

    double cost() {
        return get(Question.Figure.COST);
    }

    double gap() {
        return solved.run().gap();
    }

    boolean hasPlan() {
        return solved.plan().isPresent();
    }

    /** Without the plan. */
    public Data toData() {
        return Data.object()
                .put("id", id)
                .put("title", title)
                .put("status", solved.run().statusText())
                .put("gap", gap())
                .putAll(figures.toData())
                .build();
    }
}

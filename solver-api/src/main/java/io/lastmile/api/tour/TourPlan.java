package io.lastmile.api.tour;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.Plan;
import io.lastmile.api.data.Field;
import java.util.List;

/** A tour from the depot and back, in which each stop may anchor one loop. */
public record TourPlan(List<Visit> tour) implements Plan {
    /** A stop of the tour, and the stops of its loop in order. */
    public record Visit(String stop, List<String> loop) implements Plan.Part {
        public Visit {
            requireNonNull(stop);
            loop = List.copyOf(loop);
        }
    }

    public TourPlan {
        tour = List.copyOf(tour);
    }

    static TourPlan read(Field plan) {
        return new TourPlan(plan.get("tour").items().stream()
                .map(visit ->
                        new Visit(visit.get("stop").text(), visit.get("loop").texts()))
                .toList());
    }
}

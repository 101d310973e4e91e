package org.example.chilled;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.RuleField;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.RulePlugin;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import java.util.List;
import java.util.Optional;

/** Chilled goods are on board for at most 90 minutes, or for the instance's {@code maxChilled}. */
public final class ChilledGoods implements RulePlugin {
    private static final RuleField CHILLED = RuleField.ofStops("chilled", RuleField.Kind.FLAG);
    private static final RuleField LIMIT = RuleField.ofInstance("maxChilled", RuleField.Kind.DURATION);

    @Override
    public Feature feature() {
        return Feature.ofRule("chilled", "a longest time on board for chilled goods");
    }

    @Override
    public List<RuleField> fields() {
        return List.of(CHILLED, LIMIT);
    }

    @Override
    public Optional<RouteRule<?>> rule(Fleet fleet, Field instance) {
        var chilled = CHILLED.in(instance).stream().map(own -> own.flag(false)).toList();
        double limit = LIMIT.in(instance).get(0).amount(1.5 * fleet.timeUnitsPerHour());
        return chilled.contains(true) ? Optional.of(new Rule(chilled, limit)) : Optional.empty();
    }

    /** The state is when the trip's goods left the depot. */
    private record Rule(List<Boolean> chilled, double limit) implements RouteRule<Double> {
        @Override
        public Double start(Visit start, Verdict verdict) {
            return start.leave();
        }

        @Override
        public Double extend(Double loaded, Visit visit, Verdict verdict) {
            double time = visit.start() - loaded;
            if (visit.kind() == Visit.Kind.STOP && chilled.get(visit.stop()) && time > limit + Fleet.TOLERANCE)
                verdict.violation(
                        "chilled",
                        () -> "has the chilled goods of \"" + visit.id() + "\" on board for " + verdict.duration(time)
                                + ", above the limit of " + verdict.duration(limit) + ".");
            return visit.kind() == Visit.Kind.RELOAD ? visit.leave() : loaded;
        }
    }
}

package io.lastmile.formats.vrp;

import io.lastmile.api.Evaluation;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.formats.text.Line;
import io.lastmile.formats.text.Units;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The cost that a solution file states. Published costs rest on roundings that their files do not name. */
final class StatedCost {
    private static final List<String> ROUNDINGS = List.of("none", "nearest", "truncate1", "ceil", "floor");
    private static final double[] SCALES = {1, 10, 100, 1000, 0.01};

    private final String text;
    private final double cost;
    private final double lastDigit;

    /** From a line that starts with the number. */
    StatedCost(Line line) {
        cost = line.value(0);
        text = line.words().get(0);
        lastDigit = new BigDecimal(text).ulp().doubleValue();
    }

    /** What to say where the plan does not cost this under the instance's rounding. */
    Optional<String> doubt(Fleet fleet, Data plan) {
        if (fleet.risk().isPresent()) return Optional.empty();
        Evaluation own = evaluate(fleet, plan);
        if (own.isValid() && fits(own, plan)) return Optional.empty();
        String stated = "the stated cost of " + text;
        if (fleet.travel().isComplete()) {
            for (String rounding : ROUNDINGS) {
                Data instance = fleet.outline().toBuilder()
                        .put("travel", Data.object().put("rounding", rounding).build())
                        .build();
                Evaluation other = evaluate(Fleet.read(Field.root("the instance", instance)), plan);
                if (other.isValid() && fits(other, plan))
                    return Optional.of("the plan " + (own.isValid() ? "has " : "is valid and has ") + stated
                            + " under another rounding. Add --set travel.rounding=" + rounding + ".");
            }
        }
        return own.isValid()
                ? Optional.of("the plan costs " + Units.brief(own.objective()) + ", and no usual rounding gives "
                        + stated + ".")
                : Optional.empty();
    }

    private static Evaluation evaluate(Fleet fleet, Data plan) {
        return fleet.evaluate(fleet.readPlan(Field.root("the plan", plan)));
    }

    /** Some collections state costs times a power of ten, with each leg rounded at that scale. */
    private boolean fits(Evaluation evaluation, Data plan) {
        double legs = plan.get("routes").items().stream()
                .mapToInt(route -> route.get("stops").items().size() + 1)
                .sum();
        return Arrays.stream(SCALES).anyMatch(scale -> {
            double slack = scale < 100 ? lastDigit / 2 : Math.sqrt(legs);
            return Math.abs(evaluation.objective() * scale - cost) <= slack + 1e-6;
        });
    }
}

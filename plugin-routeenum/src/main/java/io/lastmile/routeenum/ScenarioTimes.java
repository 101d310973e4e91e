package io.lastmile.routeenum;

import io.lastmile.api.fleet.Risk;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.pricing.PathState;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A partial route's time in every scenario, and the lateness that it has gathered. */
final class ScenarioTimes implements PathState {
    /** What all partial routes of one enumeration share. */
    private record Rules(Risk risk, int type, double limit, AtomicBoolean overflowed) {}

    private final Rules rules;
    private final double[] clocks;
    private final double lateness;

    /** A route whose own lateness reaches the limit is in no better plan. */
    ScenarioTimes(Risk risk, int type, double limit, AtomicBoolean overflowed) {
        this(new Rules(risk, type, limit, overflowed), risk.start(type), 0);
    }

    private ScenarioTimes(Rules rules, double[] clocks, double lateness) {
        this.rules = rules;
        this.clocks = clocks;
        this.lateness = lateness;
    }

    @Override
    public @Nullable PathState extend(int from, int to) {
        double[] later = clocks.clone();
        double total = lateness + rules.risk.advance(rules.type, from, to, later);
        if (!Double.isFinite(total) && rules.risk.canOverflow()) rules.overflowed.set(true);
        return total < rules.limit ? new ScenarioTimes(rules, later, total) : null;
    }

    @Override
    public boolean isAsGoodAs(PathState other) {
        ScenarioTimes that = (ScenarioTimes) other;
        if (lateness > that.lateness) return false;
        for (int scenario = 0; scenario < clocks.length; scenario++) {
            if (clocks[scenario] > that.clocks[scenario]) return false;
        }
        return true;
    }

    @Override
    public Column finish(Column path) {
        return path.withObjective(lateness);
    }
}

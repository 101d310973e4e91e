package io.lastmile.api.fleet.route;

import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.fleet.model.AddedRule;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Terms;
import java.util.List;
import java.util.function.Supplier;

/** Applies rules to one route, and collects what they find. */
final class RouteVerdict implements Verdict {
    double cost;
    int foreignViolations;

    private final List<Visit> visits;
    private final String name;
    private final Audit audit;
    private final Terms terms;
    private boolean isForeign;

    /** The visits begin with the start and close with the end. {@code name} starts the messages. */
    RouteVerdict(List<Visit> visits, double baseCost, String name, Audit audit, Terms terms) {
        this.visits = visits;
        this.name = name;
        this.audit = audit;
        this.terms = terms;
        cost = baseCost;
    }

    <S> void apply(RouteRule<S> rule) {
        int end = visits.size() - 1;
        S state = rule.start(visits.get(0), this);
        for (int at = 1; at < end; at++) state = rule.extend(state, visits.get(at), this);
        rule.finish(state, visits.get(end), this);
    }

    /** Gives what the rule adds to the cost. Its faults are blamed on it. */
    double apply(AddedRule added) {
        double before = cost;
        cost = 0;
        isForeign = true;
        try {
            apply(added.rule());
        } catch (RuntimeException | LinkageError fault) {
            throw AddedRule.blame(added.feature(), fault);
        }
        double own = cost;
        cost += before;
        return own;
    }

    @Override
    public void addCost(double amount) {
        // A bound that leaves the rule out would be false. Our own costs are infinite on a missing leg.
        if (isForeign && !(amount >= 0 && Double.isFinite(amount)))
            throw new IllegalArgumentException("a cost must be finite and at least 0, and is " + amount);
        cost += amount;
    }

    @Override
    public void violation(String rule, Supplier<String> what) {
        if (isForeign) foreignViolations++;
        audit.report(rule, () -> name + " " + what.get());
    }

    @Override
    public String time(double time) {
        return terms.time(time);
    }

    @Override
    public String duration(double duration) {
        return terms.duration(duration);
    }
}

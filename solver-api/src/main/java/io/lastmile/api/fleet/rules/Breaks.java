package io.lastmile.api.fleet.rules;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Break;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.internal.Terms;
import java.util.BitSet;

/**
 * Breaks are taken in their order, once each and within their windows. A route may leave one out only where it ends by
 * the break's last start. The state is the set of those taken.
 *
 * @param isWhole false for a route's beginning, which may yet take a break that is always due
 */
record Breaks(VehicleType type, Terms terms, boolean isWhole) implements RouteRule<BitSet> {
    @Override
    public BitSet start(Visit start, Verdict verdict) {
        return new BitSet();
    }

    @Override
    public BitSet extend(BitSet taken, Visit visit, Verdict verdict) {
        if (visit.kind() != Visit.Kind.BREAK) return taken;
        int index = type.breakIndex(visit.id());
        int last = taken.length() - 1;
        if (taken.get(index)) {
            verdict.violation("break-order", () -> "takes the break \"" + visit.id() + "\" more than once.");
        } else if (last > index) {
            verdict.violation(
                    "break-order",
                    () -> "takes the break \"" + visit.id() + "\" after \""
                            + type.breaks().get(last).id() + "\", but it comes first.");
        }
        if (TimeWindows.isLate(visit))
            verdict.violation(
                    "break-window",
                    () -> "starts the break "
                            + TimeWindows.lateStart(
                                    visit, type.breaks().get(index).windows(), terms));
        BitSet more = (BitSet) taken.clone();
        more.set(index);
        return more;
    }

    @Override
    public void finish(BitSet taken, Visit end, Verdict verdict) {
        for (int at = taken.nextClearBit(0); at < type.breaks().size(); at = taken.nextClearBit(at + 1)) {
            Break missed = type.breaks().get(at);
            if (missed.isAlways() && isWhole) {
                verdict.violation(
                        "missing-break", () -> "leaves out the break \"" + missed.id() + "\", which is always due.");
            } else if (end.leave() > missed.latest() + Problem.TOLERANCE) {
                verdict.violation(
                        "missing-break",
                        () -> "leaves out the break \"" + missed.id() + "\", but ends at "
                                + terms.time(end.leave(), missed.latest()) + ", after the break's last start at "
                                + terms.time(missed.latest()) + ".");
            }
        }
    }
}

package io.lastmile.api.fleet.route;

import io.lastmile.api.Problem;
import io.lastmile.api.Window;
import io.lastmile.api.fleet.Visit;
import java.util.ArrayList;
import java.util.List;

/** When a route's legs are driven, for one time of leaving. */
public final class RouteTimes {
    private static final Window ANY_TIME = Window.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The route's duration counts from here. */
    public final double departure;

    /** When it drives off, which is later where it has to wait for a release. */
    public final double setOut;

    /** One for each leg. */
    public final List<TimedLeg> visits = new ArrayList<>();

    /** The duration without any waiting. */
    private double busy;

    /** The latest departure at which each leg keeps the window that it has now, and the leg that sets it. */
    private double latestDeparture = Double.POSITIVE_INFINITY;

    private int tightest = -1;
    private final int[] windowUsed;

    /** No leg uses a window before its entry in {@code firstWindow}. */
    private RouteTimes(List<Leg> legs, double release, double departure, int[] firstWindow) {
        this.departure = departure;
        setOut = Math.max(departure, release);
        windowUsed = firstWindow.clone();
        double time = setOut;
        double drivenBeforeBreaks = 0;
        double aideDone = 0;
        double aideBusy = 0;
        for (Leg leg : legs) {
            double ahead = leg.driving() - drivenBeforeBreaks;
            if (!leg.isBreak()) {
                time += ahead;
                busy += leg.driving();
                drivenBeforeBreaks = 0;
            }
            Window window = firstOpen(leg.windows(), time);
            double start = Math.max(time, leg.rejoinsAide() ? aideDone : window.opens());
            if (leg.rejoinsAide()) busy = Math.max(busy, aideBusy);
            if (leg.isBreak()) {
                double driven = Math.min(ahead, start - time);
                time += driven;
                drivenBeforeBreaks += driven;
            }
            if (window.closes() - busy < latestDeparture) {
                latestDeparture = window.closes() - busy;
                tightest = visits.size();
            }
            visits.add(new TimedLeg(leg, time, start, start + leg.work(), window.opens(), window.closes()));
            if (leg.role() == Visit.Role.AIDE_ALONE) {
                aideDone = start + leg.work();
                aideBusy = busy + leg.work();
            } else {
                time = start + leg.work();
                busy += leg.work();
            }
        }
    }

    private Window firstOpen(List<Window> windows, double time) {
        int leg = visits.size();
        while (windowUsed[leg] < windows.size() - 1
                && time > windows.get(windowUsed[leg]).closes() + Problem.TOLERANCE) windowUsed[leg]++;
        return windows.isEmpty() ? ANY_TIME : windows.get(windowUsed[leg]);
    }

    /**
     * Leaves at the first time that makes the route shortest without making it late. While every leg keeps its window,
     * leaving later only saves waiting. Beyond that the tightest leg moves on to its next window, and that is tried too.
     */
    static RouteTimes shortest(List<Leg> legs, double release, double earliest, double latest) {
        int[] anyWindow = new int[legs.size()];
        RouteTimes best = new RouteTimes(legs, release, earliest, anyWindow);
        for (RouteTimes piece = best; piece.departure < latest; ) {
            double withoutWaiting = piece.end() - piece.busy;
            double until = Math.max(piece.departure, Math.min(latest, piece.latestDeparture));
            RouteTimes later = new RouteTimes(
                    legs, release, Math.max(piece.departure, Math.min(until, withoutWaiting)), anyWindow);
            if (later.duration() < best.duration() - 1e-3 * Problem.TOLERANCE
                    && later.lateVisits() <= best.lateVisits()) best = later;
            if (withoutWaiting <= until || piece.tightest < 0 || piece.lateVisits() > 0) break;
            int[] firstWindow = piece.windowUsed;
            if (++firstWindow[piece.tightest]
                    == legs.get(piece.tightest).windows().size()) break;
            piece = new RouteTimes(legs, release, until, firstWindow);
        }
        return best;
    }

    private long lateVisits() {
        return visits.stream().filter(TimedLeg::isLate).count();
    }

    public double end() {
        return visits.get(visits.size() - 1).leave();
    }

    double duration() {
        return end() - departure;
    }
}

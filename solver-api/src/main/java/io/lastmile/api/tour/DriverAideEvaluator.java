package io.lastmile.api.tour;

import io.lastmile.api.Evaluation;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.CommonFields;
import java.util.ArrayList;
import java.util.List;

/** The driver-aide rules: plays a plan through, stop by stop. */
final class DriverAideEvaluator {
    /** A stop with its times. One with a loop also has the times at which the driver is back and the aide is done. */
    record Visit(int stop, double arrive, double leave, List<Visit> loop, double driverBack, double aideDone) {
        Visit(int stop, double arrive, double leave) {
            this(stop, arrive, leave, List.of(), leave, leave);
        }
    }

    final List<Visit> visits = new ArrayList<>();
    final Audit audit;
    double clock;
    double driving;
    double distance;
    double driverService;

    private final DriverAide problem;

    DriverAideEvaluator(DriverAide problem, TourPlan plan) {
        this.problem = problem;
        this.audit = new Audit(problem.ids, "stop");
        int place = problem.depot;
        for (TourPlan.Visit visit : plan.tour()) {
            int stop = audit.mention(visit.stop());
            int[] loop = audit.mention(visit.loop());
            if (stop < 0) continue;
            drive(place, problem.startPlace(stop));
            visits.add(
                    loop.length == 0
                            ? serve(
                                    stop,
                                    problem.hasAide() ? problem.stops.get(stop).jumperSaving() : 0)
                            : loop(stop, loop));
            place = problem.endPlace(stop);
        }
        drive(place, problem.depot);
    }

    private Visit loop(int anchor, int[] loop) {
        if (!problem.allowsLoops()) {
            audit.report(
                    "loop-not-allowed",
                    "Stop \"" + problem.stopId(anchor) + "\" has a loop, but aide is " + problem.aide + ".");
        }
        double arrive = clock;
        List<Visit> inner = new ArrayList<>();
        int place = problem.startPlace(anchor);
        for (int stop : loop) {
            drive(place, problem.startPlace(stop));
            inner.add(serve(stop, 0));
            place = problem.endPlace(stop);
        }
        drive(place, problem.endPlace(anchor));
        double driverBack = clock;
        double aideDone = arrive + problem.minLoopTime(anchor);
        clock = Math.max(driverBack, aideDone);
        return new Visit(anchor, arrive, clock, inner, driverBack, aideDone);
    }

    private void drive(int from, int to) {
        CommonFields common = problem.common;
        double time = audit.leg(common.travel(), common.places(), from, to);
        clock += time;
        driving += time;
        distance += common.travel().distance(from, to);
    }

    private Visit serve(int stop, double saving) {
        double arrive = clock;
        double time = problem.stops.get(stop).service() * (1 - saving);
        clock += time;
        driverService += time;
        return new Visit(stop, arrive, clock);
    }

    double cost() {
        return clock / problem.common.unitsPerHour() * problem.perHour + distance * problem.perDistance;
    }

    Evaluation evaluation() {
        return audit.finish(problem.minimisesCost ? cost() : clock);
    }
}

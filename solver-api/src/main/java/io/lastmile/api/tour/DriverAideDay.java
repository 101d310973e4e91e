package io.lastmile.api.tour;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Basics;
import java.util.ArrayList;
import java.util.List;

/** The driver-aide rules: plays a plan through, stop by stop. */
final class DriverAideDay {
    private final DriverAide problem;
    final Audit audit;
    private final List<Data> visits = new ArrayList<>();
    private double clock;
    private double driving;
    private double distance;
    private double driverService;
    private double driverWait;
    private double aideWait;
    private int loops;

    DriverAideDay(DriverAide problem, TourPlan plan) {
        this.problem = problem;
        this.audit = new Audit(problem.ids, "stop");
        int place = problem.depot;
        for (TourPlan.Visit visit : plan.tour()) {
            int index = audit.mention(visit.stop());
            int[] loop = audit.mention(visit.loop());
            if (index < 0) continue;
            DriverAide.Stop stop = problem.stops.get(index);
            drive(place, stop.start());
            Data.Builder record = Data.object().put("stop", visit.stop());
            if (loop.length == 0) {
                boolean jumper = !problem.aide.equals("none");
                record.put("mode", jumper ? "jumper" : "driver").put("arrive", clock);
                serve(stop.service() * (jumper ? 1 - stop.jumperSaving() : 1));
            } else {
                record.put("loop", Data.texts(visit.loop()))
                        .put("mode", "helper")
                        .put("arrive", clock);
                loop(visit.stop(), stop, loop, record);
            }
            visits.add(record.put("leave", clock).build());
            place = stop.end();
        }
        drive(place, problem.depot);
    }

    private void loop(String id, DriverAide.Stop anchor, int[] loop, Data.Builder record) {
        if (!problem.allowsLoops()) {
            audit.report("loop-not-allowed", "Stop \"" + id + "\" has a loop, but aide is " + problem.aide + ".");
        }
        double aideDone = clock + anchor.service() * (1 + anchor.helperFactor());
        List<Data> times = new ArrayList<>();
        int place = anchor.start();
        for (int index : loop) {
            DriverAide.Stop stop = problem.stops.get(index);
            drive(place, stop.start());
            Data.Builder time =
                    Data.object().put("stop", problem.ids.get(index)).put("arrive", clock);
            serve(stop.service());
            times.add(time.put("leave", clock).build());
            place = stop.end();
        }
        drive(place, anchor.end());
        double driverWaits = Math.max(0, aideDone - clock);
        double aideWaits = Math.max(0, clock - aideDone);
        record.put("loopTimes", times)
                .put("driverBack", clock)
                .put("aideDone", aideDone)
                .put("driverWait", driverWaits)
                .put("aideWait", aideWaits);
        driverWait += driverWaits;
        aideWait += aideWaits;
        clock += driverWaits;
        loops++;
    }

    private void drive(int from, int to) {
        Basics basics = problem.basics;
        double time = audit.leg(basics.travel(), basics.places(), from, to);
        clock += time;
        driving += time;
        distance += basics.travel().distance(from, to);
    }

    private void serve(double time) {
        clock += time;
        driverService += time;
    }

    private double cost() {
        return clock / problem.basics.unitsPerHour() * problem.perHour + distance * problem.perDistance;
    }

    Evaluation evaluation() {
        return audit.finish(problem.minimisesCost ? cost() : clock);
    }

    Problem.Description description() {
        Data.Builder metrics = problem.basics
                .metrics()
                .put("duration", clock)
                .put("driving", driving)
                .put("service", driverService)
                .put("waiting", driverWait)
                .put("aideWaiting", aideWait)
                .put("distance", distance)
                .put("loops", loops);
        if (problem.perHour > 0 || problem.perDistance > 0) metrics.put("cost", cost());
        problem.driven.ifPresent(order -> compare(new DriverAideDay(problem, order), metrics));
        return new Problem.Description(Data.object().put("tour", visits).build(), metrics.build());
    }

    /** The route as driven had no aide, so each stop took its full service time and no aide was paid. */
    private void compare(DriverAideDay driven, Data.Builder metrics) {
        double duration = driven.driving
                + problem.stops.stream().mapToDouble(DriverAide.Stop::service).sum();
        double cost = duration / problem.basics.unitsPerHour() * (problem.perHour - problem.aidePerHour)
                + driven.distance * problem.perDistance;
        if (!Double.isFinite(duration)) return;
        metrics.put(
                        "asDriven",
                        Data.object()
                                .put("duration", duration)
                                .put("cost", cost)
                                .build())
                .put("timeSaving", 1 - clock / duration)
                .put("costSaving", 1 - cost() / cost);
    }
}

package io.lastmile.api.tour;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The park-and-walk rules: plays a plan through, stop by stop. */
final class WalkingDay {
    private final ParkAndWalk problem;
    final Audit audit;
    private final List<Data> visits = new ArrayList<>();
    private double driving;
    private double parking;
    private double service;
    private double walking;
    private double drivingDistance;
    private double walkingDistance;
    private int walks;

    WalkingDay(ParkAndWalk problem, TourPlan plan) {
        this.problem = problem;
        audit = new Audit(problem.ids, "stop");
        int place = problem.depot;
        for (TourPlan.Visit visit : plan.tour()) {
            int stop = audit.mention(visit.stop());
            int[] loop = audit.mention(visit.loop());
            if (stop < 0) continue;
            drive(place, problem.startPlace(stop));
            place = problem.startPlace(stop);
            Data.Builder record = Data.object().put("stop", visit.stop());
            if (loop.length > 0) record.put("loop", Data.texts(visit.loop()));
            record.put("arrive", clock()).put("carry", Data.numbers(load(stop, loop)));
            parking += problem.parkingTime;
            service += problem.service[stop];
            if (loop.length > 0) walk(stop, loop, record.put("setOut", clock()));
            visits.add(record.put("leave", clock()).build());
        }
        drive(place, problem.depot);
    }

    private double clock() {
        return driving + parking + service + walking;
    }

    private void drive(int from, int to) {
        driving += audit.leg(problem.basics.travel(), problem.basics.places(), from, to);
        drivingDistance += problem.basics.travel().distance(from, to);
    }

    private double[] load(int stop, int[] loop) {
        return IntStream.range(0, problem.loadDimensions())
                .mapToDouble(d -> problem.load(stop, d)
                        + Arrays.stream(loop)
                                .mapToDouble(other -> problem.load(other, d))
                                .sum())
                .toArray();
    }

    private void walk(int anchor, int[] loop, Data.Builder record) {
        double timeBefore = walking;
        double distanceBefore = walkingDistance;
        List<Data> times = new ArrayList<>();
        int place = problem.startPlace(anchor);
        for (int at = 0; at <= loop.length; at++) {
            int stop = at < loop.length ? loop[at] : anchor;
            walking += audit.leg(problem.walking, problem.basics.places(), place, problem.startPlace(stop));
            walkingDistance += problem.walking.distance(place, problem.startPlace(stop));
            place = problem.startPlace(stop);
            if (at == loop.length) break;
            Data.Builder time = Data.object().put("stop", problem.stopId(stop)).put("arrive", clock());
            service += problem.service[stop];
            times.add(time.put("leave", clock()).build());
        }
        record.put("loopTimes", times)
                .put("walking", walking - timeBefore)
                .put("walkingDistance", walkingDistance - distanceBefore);
        walks++;
        check("The walk from \"" + problem.stopId(anchor) + "\"", walking - timeBefore, load(anchor, loop));
    }

    private void check(String name, double time, double[] load) {
        Terms terms = problem.basics.terms();
        if (!problem.allowsLoops())
            audit.report("loop-not-allowed", name + " is not allowed where every door is driven to.");
        if (time > problem.maxLoopTime() + Problem.TOLERANCE) {
            audit.report(
                    "max-walk-time",
                    name + " takes " + terms.duration(time) + ", above maxWalkTime "
                            + terms.duration(problem.maxLoopTime()) + ".");
        }
        for (int d = 0; d < load.length; d++) {
            if (load[d] > problem.loopCapacity(d) + Problem.TOLERANCE) {
                audit.report(
                        "carry",
                        name + " carries " + terms.load(load[d], d, load.length) + ", above the limit of "
                                + terms.limit(problem.loopCapacity(d), d) + ".");
            }
        }
    }

    private double objective() {
        return problem.driveWeight * (driving + parking) + (1 - problem.driveWeight) * walking;
    }

    Evaluation evaluation() {
        return audit.finish(objective());
    }

    private Data.Builder totals(Data.Builder into) {
        return into.put("duration", clock())
                .put("driving", driving)
                .put("parking", parking)
                .put("service", service)
                .put("walking", walking)
                .put("drivingDistance", drivingDistance)
                .put("walkingDistance", walkingDistance)
                .put("parkings", visits.size())
                .put("walks", walks);
    }

    Problem.Description description() {
        Data.Builder metrics = totals(problem.basics.metrics()).put("walkingRounding", problem.walking.rounding());
        problem.doorToDoor
                .map(plan -> new WalkingDay(problem, plan))
                .ifPresent(other -> metrics.put(
                                "doorToDoor",
                                other.totals(Data.object().put("objective", other.objective()))
                                        .build())
                        .put("saving", other.objective() == 0 ? 0 : 1 - objective() / other.objective()));
        return new Problem.Description(Data.object().put("tour", visits).build(), metrics.build());
    }
}

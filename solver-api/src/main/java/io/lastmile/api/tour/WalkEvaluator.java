package io.lastmile.api.tour;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The park-and-walk rules: plays a plan through, stop by stop. */
final class WalkEvaluator {
    /** A stop with the time at which it is reached, and the time at which it is served. */
    record Visit(int stop, double arrive, double done) {}

    /** A stop of the tour, and the walk from it. */
    record Parking(
            Visit visit, List<Visit> walk, double[] carry, double leave, double walking, double walkingDistance) {}

    final List<Parking> parkings = new ArrayList<>();
    final Audit audit;
    double driving;
    double parking;
    double service;
    double walking;
    double drivingDistance;
    double walkingDistance;

    private final ParkAndWalk problem;

    WalkEvaluator(ParkAndWalk problem, TourPlan plan) {
        this.problem = problem;
        audit = new Audit(problem.ids, "stop");
        int place = problem.depot;
        for (TourPlan.Visit visit : plan.tour()) {
            int stop = audit.mention(visit.stop());
            int[] loop = audit.mention(visit.loop());
            if (stop < 0) continue;
            drive(place, problem.startPlace(stop));
            place = problem.startPlace(stop);
            parkings.add(park(stop, loop));
        }
        drive(place, problem.depot);
    }

    double clock() {
        return driving + parking + service + walking;
    }

    private void drive(int from, int to) {
        driving += audit.leg(problem.common.travel(), problem.common.places(), from, to);
        drivingDistance += problem.common.travel().distance(from, to);
    }

    private void walk(int from, int to) {
        walking +=
                audit.leg(problem.walking, problem.common.places(), problem.startPlace(from), problem.startPlace(to));
        walkingDistance += problem.walking.distance(problem.startPlace(from), problem.startPlace(to));
    }

    private Visit serve(int stop, double parkingTime) {
        double arrive = clock();
        parking += parkingTime;
        service += problem.service[stop];
        return new Visit(stop, arrive, clock());
    }

    private Parking park(int anchor, int[] loop) {
        Visit visit = serve(anchor, problem.parkingTime);
        double timeBefore = walking;
        double distanceBefore = walkingDistance;
        List<Visit> walk = new ArrayList<>();
        int last = anchor;
        for (int stop : loop) {
            walk(last, stop);
            walk.add(serve(stop, 0));
            last = stop;
        }
        walk(last, anchor);
        double[] carry = IntStream.range(0, problem.loadDimensions())
                .mapToDouble(d -> problem.load(anchor, d)
                        + Arrays.stream(loop)
                                .mapToDouble(other -> problem.load(other, d))
                                .sum())
                .toArray();
        if (loop.length > 0) check("The walk from \"" + problem.stopId(anchor) + "\"", walking - timeBefore, carry);
        return new Parking(visit, walk, carry, clock(), walking - timeBefore, walkingDistance - distanceBefore);
    }

    private void check(String name, double time, double[] load) {
        Terms terms = problem.common.terms();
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

    double objective() {
        return problem.driveWeight * (driving + parking) + (1 - problem.driveWeight) * walking;
    }

    Evaluation evaluation() {
        return audit.finish(objective());
    }
}

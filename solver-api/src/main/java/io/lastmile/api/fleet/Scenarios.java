package io.lastmile.api.fleet;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Equally likely travel times. */
interface Scenarios {
    int count();

    /** Adds a leg's time, divided by a factor, to each scenario's clock. */
    void addLeg(int from, int to, double speedFactor, double[] clocks);

    default void drive(VehicleType type, int from, int to, double[] clocks) {
        if (from != VehicleType.OPEN && to != VehicleType.OPEN) addLeg(from, to, type.speedFactor, clocks);
    }

    /**
     * Plays a route's visits again under these travel times. For each visit with a deadline, the watcher gets its start in
     * every scenario. No rule is applied here: the visits say how long each one waits and works.
     */
    default void replay(RouteEvaluator route, BiConsumer<Visit, double[]> watcher) {
        double[] clocks = new double[count()];
        Arrays.fill(clocks, route.times.setOut);
        double work = 0;
        for (Visit visit : route.times.visits) {
            drive(route.type, visit.leg().from(), visit.leg().place(), clocks);
            for (int scenario = 0; scenario < clocks.length; scenario++)
                clocks[scenario] = Math.max(clocks[scenario] + work, visit.opens());
            if (Double.isFinite(visit.closes())) watcher.accept(visit, clocks);
            work = visit.leave() - visit.start();
        }
    }

    /** Time matrices that the user gave. */
    static Scenarios given(List<double[][]> matrices) {
        return new Scenarios() {
            @Override
            public int count() {
                return matrices.size();
            }

            @Override
            public void addLeg(int from, int to, double speedFactor, double[] clocks) {
                for (int scenario = 0; scenario < clocks.length; scenario++)
                    clocks[scenario] += matrices.get(scenario)[from][to] / speedFactor;
            }
        };
    }
}

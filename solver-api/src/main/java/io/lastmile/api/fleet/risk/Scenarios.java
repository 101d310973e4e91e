package io.lastmile.api.fleet.risk;

import io.lastmile.api.fleet.VehicleType;
import java.util.List;

/** Equally likely travel times. */
public interface Scenarios {
    int count();

    /** Adds a leg's time, divided by a factor, to each scenario's clock. */
    void addLeg(int from, int to, double speedFactor, double[] clocks);

    default void drive(VehicleType type, int from, int to, double[] clocks) {
        if (from != VehicleType.OPEN && to != VehicleType.OPEN) addLeg(from, to, type.speedFactor(), clocks);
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

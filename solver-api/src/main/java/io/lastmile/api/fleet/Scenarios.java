package io.lastmile.api.fleet;

import java.util.List;

/** Equally likely travel times. */
interface Scenarios {
    int count();

    /** Adds a leg's time to each scenario's clock. */
    void addLeg(int from, int to, double[] clocks);

    /** Time matrices that the user gave. */
    static Scenarios given(List<double[][]> matrices) {
        return new Scenarios() {
            @Override
            public int count() {
                return matrices.size();
            }

            @Override
            public void addLeg(int from, int to, double[] clocks) {
                for (int scenario = 0; scenario < clocks.length; scenario++)
                    clocks[scenario] += matrices.get(scenario)[from][to];
            }
        };
    }
}

package io.lastmile.colgen.labelling;

import io.lastmile.colgen.graph.PricedGraph;
import java.util.Arrays;

/**
 * A table that speeds up dominance. For each node, time and load it holds a ceiling: a cost above which an arrival is
 * sure to be dominated. It rejects most extensions in constant time, before they become labels.
 */
final class Ceilings {
    private double[] table = {};
    private double[] origin = {};
    private double[] stepsPerTime = {};
    private double stepsPerLoad;
    private int timeSteps;
    private int loadSteps;

    /** Each node's steps cover its own window, up to the given time and load. With one step, a resource is ignored. */
    void reset(PricedGraph view, double lastTime, int times, double lastLoad, int loads) {
        timeSteps = times;
        loadSteps = loads;
        int nodes = view.terminal + 1;
        if (table.length < nodes * times * loads) table = new double[nodes * times * loads];
        Arrays.fill(table, 0, nodes * times * loads, Double.POSITIVE_INFINITY);
        origin = view.open;
        stepsPerLoad = (loads - 1) / Math.max(1e-9, lastLoad);
        stepsPerTime = new double[nodes];
        for (int node = 0; node < nodes; node++)
            stepsPerTime[node] = (times - 1) / Math.max(1e-9, Math.min(lastTime, view.close[node]) - origin[node]);
    }

    /** The step of the load with which a label leaves its node. */
    int loadStep(double load) {
        return Math.min(loadSteps - 1, (int) (load * stepsPerLoad));
    }

    double at(int node, double time, int loadStep) {
        int step = Math.min(timeSteps - 1, (int) ((time - origin[node]) * stepsPerTime[node]));
        return table[(loadStep * origin.length + node) * timeSteps + step];
    }

    /** Records an arrival that dominates all those that are later, heavier and cost more than this. */
    void lower(int node, double time, double load, double cost) {
        int first = time == origin[node] || timeSteps == 1
                ? 0
                : 1 + Math.min(timeSteps, (int) ((time - origin[node]) * stepsPerTime[node]));
        int end = timeSteps;
        for (int step = load == 0 || loadSteps == 1 ? 0 : 1 + loadStep(load); step < loadSteps && first < end; step++) {
            int row = (step * origin.length + node) * timeSteps;
            int at = first;
            for (; at < end && table[row + at] > cost; at++) table[row + at] = cost;
            end = at;
        }
    }
}

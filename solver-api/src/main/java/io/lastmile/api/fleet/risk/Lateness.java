package io.lastmile.api.fleet.risk;

import io.lastmile.api.Problem;
import java.util.Arrays;

/** Measures of lateness at one deadline, over the times at which the scenarios get there. */
public final class Lateness {
    private static final int MAX_STEPS = 100;

    private Lateness() {}

    /** The share of scenarios that are late by more than the margin. */
    public static double probability(double[] clocks, double deadline, double margin) {
        int late = 0;
        for (double clock : clocks) {
            if (clock - deadline > margin + Problem.TOLERANCE) late++;
        }
        return (double) late / clocks.length;
    }

    /** The mean delay beyond the margin. */
    public static double expected(double[] clocks, double deadline, double margin) {
        double sum = 0;
        for (double clock : clocks) {
            if (clock - deadline > margin + Problem.TOLERANCE) sum += clock - deadline - margin;
        }
        return sum / clocks.length;
    }

    /** Infinite only where the mean itself is beyond a double. */
    public static double exponential(double[] clocks, double deadline, double minutesPerUnit) {
        double worst = worst(clocks, deadline);
        if (worst <= Problem.TOLERANCE) return 0;
        double sum = 0;
        for (double clock : clocks) {
            if (clock - deadline > Problem.TOLERANCE) sum += Math.exp((clock - deadline - worst) * minutesPerUnit);
        }
        return Math.exp(worst * minutesPerUnit + Math.log(sum / clocks.length));
    }

    /** The optimal calibration parameter; infinite where there is none. */
    public static double ocp(double[] clocks, double deadline, double gamma) {
        double share = probability(clocks, deadline, 0);
        if (share == 0) return 0;
        return share >= gamma ? Double.POSITIVE_INFINITY : calibrate(clocks, deadline, Problem.TOLERANCE, gamma);
    }

    /** Aumann and Serrano's index: as the OCP, but early arrivals count too. Infinite where late on average. */
    public static double riskiness(double[] clocks, double deadline) {
        if (worst(clocks, deadline) <= Problem.TOLERANCE) return 0;
        if (Arrays.stream(clocks).average().orElseThrow() >= deadline) return Double.POSITIVE_INFINITY;
        return calibrate(clocks, deadline, Double.NEGATIVE_INFINITY, 1);
    }

    /**
     * The least a at which the mean of exp(delay / a), over the delays above a floor, is the target. The logarithm of
     * that mean is convex in 1 / a, so Newton's method falls straight to the root from a start beyond it.
     */
    private static double calibrate(double[] clocks, double deadline, double floor, double target) {
        double worst = worst(clocks, deadline);
        double goal = Math.log(target * clocks.length);
        double rate = goal / worst;
        for (int step = 0; step < MAX_STEPS; step++) {
            double sum = 0;
            double weighted = 0;
            for (double clock : clocks) {
                double delay = clock - deadline;
                double exponent = rate * (delay - worst);
                if (delay <= floor || exponent < -45) continue;
                double term = Math.exp(exponent);
                sum += term;
                weighted += term * delay;
            }
            double change = (rate * worst + Math.log(sum) - goal) * sum / weighted;
            if (!(change > 0) || change >= rate) break;
            rate -= change;
            if (change < 1e-7 * rate) break;
        }
        return 1 / rate;
    }

    private static double worst(double[] clocks, double deadline) {
        double latest = Double.NEGATIVE_INFINITY;
        for (double clock : clocks) {
            if (clock > latest) latest = clock;
        }
        return latest - deadline;
    }
}

package io.lastmile.api.fleet;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Scores a plan's punctuality on scenarios: the crowdshipping paper's eight indicators, and each deadline's own. */
final class Simulation {
    private static final int MARGIN_MINUTES = 5;
    private static final double[] ENVELOPE_MINUTES = {1, 5, 10, 15, 30};

    private final Fleet fleet;
    private final double gamma;
    private final double unitsPerMinute;
    private final Data.Builder totals = Data.object();
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private final List<Data> deadlines = new ArrayList<>();

    Simulation(Fleet fleet, FleetDay day, ScenarioDrive scenarios) {
        this.fleet = fleet;
        gamma = fleet.risk().map(risk -> risk.gamma).orElse(1.0);
        unitsPerMinute = fleet.timeUnitsPerHour() / 60;
        totals.put("samples", scenarios.count());
        add(new double[1], 0);
        for (int index = 0; index < day.drives.size(); index++) {
            Drive drive = day.drives.get(index);
            int route = index + 1;
            scenarios.drive(
                    drive.typeIndex,
                    drive.stops,
                    (stop, clocks, deadline) -> deadlines.add(Data.object()
                            .put("route", route)
                            .put("stop", stop < 0 ? Data.NULL : Data.of(this.fleet.stopIds.get(stop)))
                            .putAll(add(clocks, deadline))
                            .build()));
        }
    }

    /** Adds one deadline to the totals, and gives its own figures. */
    private Data add(double[] clocks, double deadline) {
        double probability = Lateness.probability(clocks, deadline, 0);
        boolean late = probability > 0;
        double expected = late ? Lateness.expected(clocks, deadline, 0) : 0;
        double ocp = late ? Lateness.ocp(clocks, deadline, gamma) : 0;
        double riskiness = late ? Lateness.riskiness(clocks, deadline) : 0;
        double margin = MARGIN_MINUTES * unitsPerMinute;
        figures.merge("totalProbability", probability, Double::sum);
        figures.merge("worstProbability", probability, Math::max);
        figures.merge("totalExpected", expected, Double::sum);
        figures.merge("worstExpected", expected, Math::max);
        figures.merge(
                "totalExponential", late ? Lateness.exponential(clocks, deadline, 1 / unitsPerMinute) : 0, Double::sum);
        figures.merge("totalOcp", ocp, Double::sum);
        figures.merge(
                "totalProbabilityOver5Min", late ? Lateness.probability(clocks, deadline, margin) : 0, Double::sum);
        figures.merge("totalExpectedOver5Min", late ? Lateness.expected(clocks, deadline, margin) : 0, Double::sum);
        figures.merge("totalRiskiness", riskiness, Double::sum);
        double[] envelope = Arrays.stream(ENVELOPE_MINUTES)
                .map(minutes ->
                        Double.isFinite(ocp) ? Math.min(1, gamma * Math.exp(-minutes * unitsPerMinute / ocp)) : 1)
                .toArray();
        return Data.object()
                .put("probability", probability)
                .put("expected", expected)
                .put("ocp", ocp)
                .put("riskiness", riskiness)
                .put("envelope", Data.numbers(envelope))
                .build();
    }

    Data totals() {
        figures.forEach(totals::put);
        return totals.build();
    }

    Data withDeadlines() {
        return totals().toBuilder()
                .put("envelopeMinutes", Data.numbers(ENVELOPE_MINUTES))
                .put("deadlines", deadlines)
                .build();
    }
}

package io.lastmile.api.fleet;

import io.lastmile.api.Feature;
import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.fleet.risk.RiskRules;
import io.lastmile.api.fleet.risk.SampledScenarios;
import io.lastmile.api.fleet.risk.Scenarios;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.internal.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A fleet's {@code risk}: the lateness measure that is its objective, and the budget for its cost. Its methods on clocks
 * are for solvers. The rules share only the scenarios and the measure with them.
 */
public final class Risk {
    private static final int MAX_SAMPLES = 1_000_000;

    /** The rules that a route is replayed with in a scenario. Any other is refused, until it is taught and listed here. */
    private static final Set<Feature> HONOURED = Set.of(
            Feature.WINDOWS,
            Feature.CAPACITIES,
            Feature.SKIPS,
            Feature.VEHICLE_TYPES,
            Feature.OPEN_ROUTES,
            Feature.HOURLY_PAY,
            Feature.RISK,
            Feature.SETUP,
            Feature.PICKUPS,
            Feature.RELEASE_TIMES,
            Feature.SHIPMENTS,
            Feature.ALTERNATIVES,
            Feature.PROFILES,
            Feature.LEG_COSTS,
            Feature.NO_START,
            Feature.ROUTE_LIMITS,
            Feature.OVERTIME,
            Feature.WORK_PAY);

    /** What users call a rule, where that is not its feature's id. */
    private static final Map<Feature, String> IN_ERRORS = Map.of(
            Feature.SEVERAL_WINDOWS,
            "several windows at a stop",
            Feature.LATE_START,
            "latestStart",
            Feature.AIDES,
            "an aide's loops",
            Feature.LATENESS,
            "late",
            Feature.PREFERENCES,
            "prefer",
            Feature.RANKS,
            "rank",
            Feature.RIDE_LIMITS,
            "maxRide",
            Feature.BALANCE,
            "perHourSquared",
            Feature.RESTS,
            "rest");

    final RiskRules rules;
    private final List<FleetStop> stops;
    private final List<VehicleType> types;
    private final double budgetFactor;

    Risk(Field risk, CommonFields common, List<FleetStop> stops, List<VehicleType> types) {
        risk.allowing("measure", "gamma", "budget", "budgetFactor", "scenarios", "samples", "seed");
        String measure = risk.get("measure").choice("ocp", "probability", "expected", "exponential");
        double gamma = risk.get("gamma").positive(1);
        double budget = risk.get("budget").isPresent() ? risk.get("budget").number() : Double.POSITIVE_INFINITY;
        budgetFactor = risk.get("budgetFactor").number(1, Double.POSITIVE_INFINITY, 1.04);
        refuseBoth(risk, "budget", "budgetFactor");
        refuseBoth(risk, "scenarios", "samples");
        long seed = risk.get("seed").isPresent() ? (long) risk.get("seed").number() : 1;
        int samples = risk.get("samples").count(1, 100);
        if (samples > MAX_SAMPLES)
            throw risk.get("samples").error("above the limit of " + MAX_SAMPLES + ". Give fewer.");
        boolean areGiven = risk.get("scenarios").isPresent();
        rules = new RiskRules(
                measure,
                gamma,
                seed,
                areGiven,
                areGiven ? given(risk.get("scenarios"), common) : new SampledScenarios(common, seed, samples, false),
                common.units().time().to(UnitOfTime.MINUTES, 1),
                budget);
        this.stops = stops;
        this.types = types;
    }

    private Risk(Risk other, double budget) {
        rules = other.rules.withBudget(budget);
        stops = other.stops;
        types = other.types;
        budgetFactor = other.budgetFactor;
    }

    private static void refuseBoth(Field risk, String one, String other) {
        if (risk.get(one).isPresent() && risk.get(other).isPresent()) {
            throw risk.get(other)
                    .error("cannot stand beside " + one + ". Remove one, as in --set risk." + one + "=null.");
        }
    }

    private static Scenarios given(Field list, CommonFields common) {
        if (list.items().isEmpty())
            throw list.error("empty. Give at least one matrix, or leave it out to draw samples.");
        List<double[][]> matrices = new ArrayList<>();
        int size = common.places().ids().size();
        for (Field field : list.items()) {
            double[][] matrix = Network.matrix(field, size);
            for (int from = 0; from < size; from++) {
                for (int to = 0; to < size; to++) {
                    if (Double.isFinite(matrix[from][to])
                            || !Double.isFinite(common.travel().time(from, to))) continue;
                    throw field.items()
                            .get(from)
                            .items()
                            .get(to)
                            .error("null, but travel has this leg. Give a time, or remove the leg there too.");
                }
            }
            matrices.add(matrix);
        }
        return Scenarios.given(matrices);
    }

    /** A rule of the fleet that has no clear meaning in a scenario, by its field. */
    static Optional<String> unclearRule(FleetModel fleet) {
        // A speed factor shares this feature, and scales a scenario's times. Another network has no times there.
        return unclearRule(fleet.features())
                .or(() -> fleet.vehicleTypes().stream()
                        .filter(type -> !type.profile().isEmpty())
                        .findFirst()
                        .map(type -> "profiles"));
    }

    static Optional<String> unclearRule(Set<Feature> features) {
        return features.stream()
                .filter(feature -> !HONOURED.contains(feature))
                .findFirst()
                .map(feature -> IN_ERRORS.getOrDefault(feature, feature.id()));
    }

    /** Keeps a budget that was given, and otherwise sets it from the cheapest plan's cost. */
    Risk withCheapestCost(double cost) {
        return Double.isFinite(budget()) ? this : withBudget(cost + (budgetFactor - 1) * Math.abs(cost));
    }

    Risk withBudget(double value) {
        return new Risk(this, value);
    }

    /** The most that a plan may cost. Infinite until the cheapest plan has set it; a solver never sees that. */
    public double budget() {
        return rules.budget();
    }

    /** Whether an infinite value is only too large for a number, rather than forbidden by the rules. */
    public boolean canOverflow() {
        return rules.canOverflow();
    }

    public int scenarios() {
        return rules.scenarios().count();
    }

    /** A clock per scenario, as a vehicle of this type leaves. */
    public double[] start(int type) {
        double[] clocks = new double[rules.scenarios().count()];
        Arrays.fill(clocks, types.get(type).shiftStart());
        return clocks;
    }

    /**
     * Moves the clocks from the start of service at one stop to that at the next, and gives the measure there. It never
     * falls where a clock is later. Stop -1 is the route's start or end. It leaves out setups and
     * release times, which depend on more of the route; {@link #of} has them.
     */
    public double advance(int type, int from, int to, double[] clocks) {
        return advance(type, from, to, 0, clocks);
    }

    private double advance(int type, int from, int to, double setup, double[] clocks) {
        VehicleType vehicle = types.get(type);
        rules.scenarios()
                .drive(
                        vehicle,
                        from < 0 ? vehicle.start() : stops.get(from).place(),
                        to < 0 ? vehicle.end() : stops.get(to).place(),
                        clocks);
        double service = from < 0 ? 0 : setup + stops.get(from).service(type);
        double earliest = to < 0 ? Double.NEGATIVE_INFINITY : stops.get(to).earliest();
        for (int scenario = 0; scenario < clocks.length; scenario++)
            clocks[scenario] = Math.max(clocks[scenario] + service, earliest);
        return rules.lateness(
                clocks, to < 0 ? vehicle.shiftEnd() : stops.get(to).latest());
    }

    /** The measure summed over a route's stops and its end; infinite where the route is not allowed. */
    public double of(int type, int[] stops) {
        double[] clocks = start(type);
        for (int stop : stops) {
            if (this.stops.get(stop).release() > clocks[0])
                Arrays.fill(clocks, this.stops.get(stop).release());
        }
        double sum = advance(type, -1, stops.length == 0 ? -1 : stops[0], clocks);
        int place = types.get(type).start();
        for (int at = 0; at < stops.length; at++) {
            FleetStop stop = this.stops.get(stops[at]);
            sum += advance(
                    type,
                    stops[at],
                    at + 1 < stops.length ? stops[at + 1] : -1,
                    stop.place() == place ? 0 : stop.setup(type),
                    clocks);
            place = stop.place();
        }
        return sum;
    }
}

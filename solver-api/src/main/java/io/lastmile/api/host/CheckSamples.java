package io.lastmile.api.host;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Seeded instances of each built-in family: a tiny one whose every plan is priced, and one too large to finish at once. */
final class CheckSamples {
    private static final int TINY = 5;
    private static final int LARGE = 60;

    private final Random random = new Random(1);
    private final int size;

    private CheckSamples(int size) {
        this.size = size;
    }

    static List<SolverCheck.Sample> all(Lastmile lastmile) {
        List<SolverCheck.Sample> samples = new ArrayList<>();
        for (int size : List.of(TINY, LARGE)) {
            CheckSamples maker = new CheckSamples(size);
            for (Data instance : List.of(
                    maker.driverAide(),
                    maker.parkAndWalk(),
                    maker.fleet(true),
                    maker.fleet(false),
                    maker.risk(),
                    maker.meal())) {
                Problem problem = lastmile.problem("sample", instance);
                samples.add(new SolverCheck.Sample(problem, size == TINY ? AllPlans.optimum(problem) : Double.NaN));
            }
        }
        return samples;
    }

    /** Times are asymmetric, and break the triangle inequality. */
    private Data.Builder basics(String family, String label) {
        return Data.object()
                .put("problem", family)
                .put("name", "the " + label + " sample of " + size + " stops")
                .put(
                        "places",
                        IntStream.rangeClosed(0, size)
                                .mapToObj(
                                        place -> Data.object().put("id", place).build())
                                .toList())
                .put("travel", travel(20));
    }

    private Data travel(int longest) {
        return Data.object()
                .put(
                        "time",
                        IntStream.rangeClosed(0, size)
                                .mapToObj(from -> Data.numbers(random.ints(size + 1, 100, 100 * longest)
                                        .mapToDouble(time -> time / 100.0)
                                        .toArray()))
                                .toList())
                .build();
    }

    private List<Data> stops(UnaryOperator<Data.Builder> fields) {
        return IntStream.rangeClosed(1, size)
                .mapToObj(id -> fields.apply(Data.object().put("id", id)).build())
                .toList();
    }

    private Data driverAide() {
        return basics("driver-aide", "driver-aide")
                .put("depot", 0)
                .put(
                        "stops",
                        stops(stop -> stop.put("service", 2 + random.nextInt(40))
                                .put("jumperSaving", 0.2)
                                .put("helperFactor", 0.1)))
                .build();
    }

    private Data parkAndWalk() {
        return basics("park-and-walk", "park-and-walk")
                .put("depot", 0)
                .put("walking", travel(40))
                .put("carry", 10)
                .put("parkingTime", 5)
                .put("stops", stops(stop -> stop.put("load", 1 + random.nextInt(5))))
                .build();
    }

    private Data fleet(boolean windows) {
        Data van = Data.object()
                .put("id", "van")
                .put("start", 0)
                .put("count", Math.floor(size / 2.0))
                .put("capacity", 16)
                .build();
        return basics("fleet", windows ? "VRPTW" : "CVRP")
                .put("vehicleTypes", List.of(van))
                .put("stops", stops(stop -> {
                    stop.put("load", 3 + random.nextInt(3));
                    return windows
                            ? stop.put("service", 3)
                                    .put("window", Data.numbers(random.nextInt(20), 40 + random.nextInt(20)))
                            : stop;
                }))
                .build();
    }

    private Data risk() {
        return fleet(true).toBuilder()
                .put("name", "the risk sample of " + size + " stops")
                .put(
                        "risk",
                        Data.object()
                                .put("measure", "expected")
                                .put("budget", 14.0 * size)
                                .put("samples", 20)
                                .build())
                .build();
    }

    private Data meal() {
        List<Data> couriers = IntStream.range(0, size / 2)
                .mapToObj(id -> Data.object().put("id", id).put("at", id).build())
                .toList();
        return basics("meal", "meal")
                .put("couriers", couriers)
                .put("pickupService", 4)
                .put("orders", stops(order -> {
                    int placed = random.nextInt(30);
                    return order.put("restaurant", random.nextInt(2))
                            .put("placed", placed)
                            .put("ready", placed + random.nextInt(10));
                }))
                .build();
    }
}

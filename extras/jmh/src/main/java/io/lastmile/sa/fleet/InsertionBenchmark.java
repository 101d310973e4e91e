package io.lastmile.sa.fleet;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.SetUpClock;
import io.lastmile.sa.fleet.moves.Recreate;
import io.lastmile.sa.fleet.moves.Ruin;
import io.lastmile.sa.fleet.solution.Snapshot;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.strategy.Penalties;
import io.lastmile.sa.fleet.tables.FleetModel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The insertion loop of the fleet search, on an annealed plan. It sits in that search's package to reach its parts. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls setUp before any benchmark.
public class InsertionBenchmark {
    @Param({"100", "1000"})
    public int stops;

    @Param({"false", "true"})
    public boolean windows;

    private final RandomSource random = new RandomSource(1);
    private FleetSearch search;
    private Solution solution;
    private Ruin ruin;
    private Recreate recreate;

    @Setup
    public void setUp() {
        FleetModel model = new FleetModel(instance(), false, SetUpClock.UNLIMITED);
        search = new FleetSearch(model, random, false, false);
        search.construct();
        search.advance(0.9, 0);
        for (int move = 0; move < 20 * stops; move++) search.move(0);
        solution = new Solution(model, false);
        Snapshot.load((FleetPlan) search.snapshot().get(), solution);
        new Penalties(solution).reset();
        ruin = new Ruin(solution, random);
        recreate = new Recreate(solution, ruin, random);
    }

    private Fleet instance() {
        List<Data> places = new ArrayList<>();
        List<Data> orders = new ArrayList<>();
        for (int id = 0; id <= stops; id++) {
            places.add(Data.object()
                    .put("id", id)
                    .put("x", random.below(100))
                    .put("y", random.below(100))
                    .build());
            Data.Builder order = Data.object()
                    .put("id", id)
                    .put("load", 1 + random.below(20))
                    .put("service", 10);
            int opens = 150 + random.below(300);
            if (id > 0) orders.add((windows ? order.put("window", Data.numbers(opens, opens + 90)) : order).build());
        }
        Data van = Data.object()
                .put("id", "van")
                .put("start", 0)
                .put("capacity", 150)
                .build();
        Data instance = Data.object()
                .put("places", places)
                .put("stops", orders)
                .put("vehicleTypes", List.of(van))
                .build();
        return Fleet.read(Field.root("benchmark", instance));
    }

    /** Takes one stop out, finds its best place, puts it there, and undoes it all. */
    @Benchmark
    public double reinsertOneStop() {
        int stop = random.below(stops);
        ruin.begin(false);
        ruin.removeStop(stop);
        recreate.force(stop);
        double cost = solution.change();
        solution.undo();
        return cost;
    }

    /** One move of the search: a few exchanges, and a ruin and recreate. */
    @Benchmark
    public boolean move() {
        return search.move(0);
    }
}

package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A third party's family that gives a timeline, and has a feature of its own. */
class NewFamilyTest {
    private static final String DRONES = """
            import io.lastmile.api.timeline.*;
            public class Main implements Family, Solver {
              static final Feature WIND = Feature.of("wind", "a head wind");
              static final Place BASE = Place.latLon("base", 52.5, 13.4);
              static final Place ROOF = Place.latLon("roof", 52.51, 13.42).withLabel("The roof");
              record Flight() implements Plan {}
              record Day(double wind) implements Problem {
                public String family() { return "drone"; }
                public String name() { return "day"; }
                public Set<Feature> features() { return wind > 0 ? Set.of(WIND) : Set.of(); }
                public List<Place> places() { return List.of(BASE, ROOF); }
                public Plan readPlan(Field plan) { return new Flight(); }
                public Evaluation evaluate(Plan plan) { return new Evaluation(14, List.of()); }
                public Description describe(Plan plan) { return new Description(Data.object().build(), Data.object().build()); }
                public Optional<Timeline> timeline(Plan plan) {
                  return Optional.of(Timeline.builder(Units.of(UnitOfTime.MINUTES).withStartTime(540))
                      .add(Schedule.starting("Drone 1", BASE, 0)
                          .add(Activity.of(Activity.Kind.DELIVERY, Task.of("parcel", ROOF).withLoad(2)).times(6, 7, 8))
                          .add(Activity.at(Activity.Kind.END, BASE).time(14)).build())
                      .add(Figures.of(Metric.of("battery", "battery used", Metric.Quantity.SHARE), 0.4)).build());
                }
              }
              public String id() { return "drone"; }
              public Problem read(Field instance) { return new Day(instance.get("wind").amount(0)); }
              public Descriptor descriptor() {
                return new Descriptor("pilot", "1", SPI_VERSION, Descriptor.Kind.HEURISTIC, "", List.of("drone"), List.of()).honouring(List.of(WIND));
              }
              public Support supports(Problem problem, Options options) { return Support.yes(); }
              public void solve(Problem problem, SolveContext context) { context.offer(new Flight()); }
            }""";

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        new Jars(folder)
                .solverModule(
                        "plugins/drones/drones.jar",
                        "drones",
                        "provides io.lastmile.api.spi.Family with drones.Main;",
                        DRONES);
        Files.writeString(folder.resolve("day.json"), "{\"problem\": \"drone\"}");
    }

    private Invocation run(String... args) {
        return Invocation.of(Stream.concat(Stream.of(args), Stream.of("--plugin-path", path("plugins")))
                .toArray(String[]::new));
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void itGetsTextSheetsAMapAndATimeline() throws IOException {
        Invocation solve = run(
                "solve",
                path("day.json"),
                "-o",
                path("plan.csv"),
                "-o",
                path("plan.xlsx"),
                "-o",
                path("plan.geojson"),
                "-o",
                path("plan.html"));

        assertThat(solve.out())
                .contains("Drone 1, 9:00:00 to 9:14:00", "Battery used 40.00%")
                .containsPattern("deliver +parcel +9:06:00 +1 min");
        assertThat(folder.resolve("plan.csv"))
                .content()
                .contains(
                        "Drone 1,1,deliver,parcel,roof,The roof,52.51,13.42,driving,9:06:00,0:01:00,9:07:00,9:08:00,2");
        assertThat(folder.resolve("plan.xlsx")).isNotEmptyFile();
        assertThat(folder.resolve("plan.geojson")).content().contains("LineString", "13.42");
        assertThat(folder.resolve("plan.html")).content().contains(">Map<", ">Timeline<", "Route sheet: Drone 1");
    }

    @Test
    void aSolverOfTheFirstReleaseGetsWhatItKnewAndNoNewerRule() throws IOException {
        new Jars(folder)
                .releasedSolver(
                        "plugins/old/old.jar",
                        Jars.solver(
                                "old", "SPI_VERSION", "\"\"", "context.offerInfeasible(\"Old says no.\");", "drone"));

        assertThat(run("solve", path("day.json"), "--solver", "old").out()).contains("Old says no.");
        Invocation windy = run("solve", path("day.json"), "--solver", "old,pilot", "--set", "wind=3");
        assertThat(windy.err()).contains("old cannot solve this instance: it does not honour wind (a head wind)");
        assertThat(windy.out()).contains("feasible: objective 14").doesNotContain("Old says no.");
        assertThat(run("plugins").out())
                .containsPattern("Feature +bcp +bound +cp +old +pilot")
                .containsPattern("wind +no +no +no +no +yes")
                .containsPattern("risk +no +no +no +yes +no");
    }
}

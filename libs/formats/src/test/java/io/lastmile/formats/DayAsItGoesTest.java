package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.RandomDayRules;
import io.lastmile.testing.RandomDays;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the tables of prices and of broken rules leave out: times of leaving, bad input, and the reasons why there is no plan. */
@FewerTriesUnlessThorough
class DayAsItGoesTest {
    private static final String RUSH = "van.perDistance=0 van.perHour=60 van.latestStart=90 "
            + "travel={'traffic':{'from':[0,40,75],'speed':[0.5,1,0.25]}}";

    @Test
    void underTrafficARouteLeavesWhenItsPlanSays() {
        Fleet fleet = Street.with(RUSH);
        FleetPlan.Route route = Street.route("a b c");
        assertThat(fleet.cost(route)).isEqualTo(50);
        assertThat(fleet.cost(route.leavingAt(20))).isEqualTo(40);
        assertThat(fleet.leavingBest(route)).isEqualTo(route.leavingAt(40));
        FleetPlan plan = fleet.plan(List.of(route.leavingAt(40)));
        assertThat(fleet.readPlan(Field.root("result", fleet.describe(plan).plan())))
                .isEqualTo(plan);
    }

    @ParameterizedTest
    @CsvSource({"-1, before its shift starts", "91, after its latest start"})
    void aStatedTimeOfLeavingHasItsLimits(double leave, String words) {
        Fleet fleet = Street.with(RUSH);
        assertThat(fleet.evaluate(fleet.plan(List.of(Street.route("a b c").leavingAt(leave))))
                        .violations())
                .singleElement()
                .satisfies(broken -> assertThat(broken.message()).contains(words));
    }

    @Test
    void withoutTrafficOrRestsAStatedTimeIsPassedOver() {
        Fleet fleet = Street.with("van.perHour=60 van.latestStart=null a.window=[50,99]");
        FleetPlan plan = Street.plan("a b c");
        assertThat(fleet.readPlan(Field.root("result", fleet.describe(plan).plan())))
                .isEqualTo(plan);
        assertThat(fleet.cost(Street.route("a b c").leavingAt(0))).isEqualTo(60);
    }

    /** Exhaustive search takes the best time from the fleet, so that is held against a fine grid here. */
    @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
    void noTimeOfLeavingBeatsTheBest(@ForAll long seed) {
        Data day = RandomDayRules.addTo(RandomDays.mixed(seed, 4), seed, List.of(Feature.RESTS, Feature.TRAFFIC));
        Fleet fleet = (Fleet) Samples.LASTMILE.problem(
                "random",
                RandomDayRules.addTo(day, seed + 1, List.of(Feature.LATENESS, Feature.BALANCE, Feature.RIDE_LIMITS)));
        for (int type = 0; type < fleet.vehicleTypes().size(); type++) {
            VehicleType own = fleet.vehicleTypes().get(type);
            if (own.latestStart() == own.shiftStart()) continue;
            for (int[] stops : List.of(new int[] {0, 1}, new int[] {2, 3, 1}, new int[] {3, 0, 1, 2})) {
                FleetPlan.Route route =
                        fleet.cheapestRoute(type, stops, () -> false).orElse(fleet.route(type, stops));
                double best = fleet.cost(fleet.leavingBest(route));
                assertThat(DoubleStream.iterate(own.shiftStart(), time -> time < 200, time -> time + 0.7)
                                .map(time -> fleet.cost(route.leavingAt(time)))
                                .min()
                                .orElseThrow())
                        .isGreaterThanOrEqualTo(best - 1e-6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            van.rest={'duration':45} | rest: it would never be due
            van.rest={'duration':45,'afterWork':0} | afterWork: 0 is out of range
            van.rest={'duration':45,'afterWork':9} van.aide=true | rest: cannot be combined with an aide
            van.rest={'duration':45,'afterWork':9} van.walk={} | rest: cannot be combined with walks
            van.aide=true travel={'traffic':{'from':[0],'speed':[1]}} | aide: cannot be combined with traffic
            travel={'traffic':{'from':[5,5],'speed':[1,1]}} | from[1]: not later than the time before it
            travel={'traffic':{'from':[0,5],'speed':[1]}} | 1 factors for 2 times
            travel={'traffic':{'from':[0,5],'speed':[1,0]}} | speed[1]: 0 is out of range
            travel={'traffic':{'from':[0],'speed':[[1],[2]]}} | there are no classes
            travel={'traffic':{'from':[0],'speed':[[1]],'classes':[[0]]}} | 1 rows for 5 places
            a.late={'perMinute':1} | perMinute
            a.prefer={'types':['vna'],'cost':1} | "vna"
            a.prefer={'types':['van']} | prefer.cost
            relations=[{'stops':['a','b']}] | kind: missing
            relations=[{'kind':'apart','stops':['a','b']}] | stops
            relations=[{'kind':'order','stops':['a','b','a']}] | "a" is in this relation twice
            a.rank=1 risk={} | cannot be combined with rank
            """)
    void badInputIsNamed(String changes, String words) {
        assertThatThrownBy(() -> Street.with(changes))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.window=[0,5] late={'max':4} | closes at 5, with up to 4
            a.window=[0,15] travel={'traffic':{'from':[0,30],'speed':[0.5,1]}} | arrives at 20
            shipments=[{'id':'p','pickup':'a','delivery':'c','maxRide':4}] | on board for at least 5
            a.rank=1 shipments=[{'id':'p','pickup':'a','delivery':'c'}] | by the ranks of its stops
            a.rank=1 relations=[{'kind':'order','stops':['a','b']}] | their ranks say the opposite
            a.window=[50,60] b.window=[0,20] relations=[{'kind':'direct','stops':['a','b']}] | closes before the first opens
            relations=[{'kind':'together','stops':['a','b']},{'kind':'apart','groups':[['a'],['b']]}] | must also be kept apart
            van.capacity=5 a.load=3 b.load=3 relations=[{'kind':'together','stops':['a','b']}] | has the room
            """)
    void aDayWithoutAPlanSaysWhy(String changes, String words) {
        assertThat(Street.with(changes).obstacles()).first().asString().contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.window=[0,5] late={'max':5}
            van.count=1 van.shift=[0,10] van.late={} a.service=20
            a.window=[0,5] travel={'traffic':{'from':[0,30],'speed':[2,1]}}
            van.count=1 van.shift=[0,15] travel={'traffic':{'from':[0],'speed':[2]}}
            """)
    void latenessAndQuickRoadsAreNoObstacles(String changes) {
        assertThat(Street.judge(changes, "a b c").violations()).isEmpty();
        assertThat(Street.with(changes).obstacles()).isEmpty();
    }

    @Test
    void aRepairBringsStopsThatBelongTogetherOntoOneRoute() {
        Fleet fleet = Street.with("relations=[{'kind':'direct','stops':['c','a']}]");
        FleetPlan mended = (FleetPlan) fleet.repair(Street.plan("a b + c")).orElseThrow();
        assertThat(mended.routes())
                .singleElement()
                .satisfies(route -> assertThat(route.stops()).containsSequence("c", "a"));
    }
}

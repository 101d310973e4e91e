package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Evaluation;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prices on the {@link Street}. */
class RoutePricesTest {
    private static final String BY_TIME = "van.perDistance=0 van.perHour=60 ";

    private static void assertCosts(String changes, String routes, double cost) {
        Evaluation evaluation = Street.judge(changes, routes);
        assertThat(evaluation.violations()).isEmpty();
        assertThat(evaluation.objective()).isCloseTo(cost, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            van.perDistance=2 van.fixedCost=7 van.count=2 | a + b c | 114
            van.perDistance=0 van.perDrivingHour=120 a.service=9 | a b c | 60
            van.perDistance=0 van.perDrivingHour=120 van.walk={} | a/b,c | 40
            van.perDistance=0 van.perServiceHour=120 a.service=4 b.setup=1 van.breaks=[{'id':'tea','duration':9,'always':true}] | a ~tea b c | 10
            van.perDistance=1 van.walk={'perDistance':3} b.walkOnly=true | a/b,c | 50
            van.perDistance=0 travel={'cost':[[0,1,0,0,0],[0,0,2,0,0],[0,16,0,4,0],[8,0,0,0,0],[0,0,0,0,0]]} van.breaks=[{'id':'tea','duration':9,'always':true}] | a ~tea b c | 15
            van.perDistance=0 travel={'cost':[[0,1,0,0,0],[0,0,2,32,0],[0,16,0,4,0],[8,0,0,0,0],[0,0,0,0,0]]} van.walk={} | a/b c | 41
            b.skipCost=3 c.skipCost=4 | a | 27
            alternatives=[{'id':'x','stops':['b','c'],'skipCost':5}] | a | 25
            alternatives=[{'id':'x','stops':['b','c'],'skipCost':5}] | a b | 24
            """)
    void eachRateIsChargedOnItsOwnFigure(String changes, String routes, double cost) {
        assertCosts(changes, routes, cost);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            van.shift=[5,99] a.setup=1 a.service=2 | a b c | 33
            a.setup=1 b.at='a' b.setup=4 | a b c | 31
            c.release=7 | a b c | 37
            c.release=7 van.latestStart=4 | a b c | 33
            c.release=50 van.reload={'places':['d'],'service':2} | a +d b c | 82
            a.release=3 van.reload={'places':['d'],'service':2} | a +d b c | 55
            van.aide=true a.service=20 a.setup=9 b.service=1 | a>b c | 50
            van.aide=true a.service=2 b.setup=3 b.service=1 | a>b c | 38
            van.aide=true a.service=20 c.window=[60,99] van.latestStart=null | a>b c | 50
            van.walk={} a.setup=1 b.setup=9 b.service=2 | a/b c | 41
            van.walk={'parking':{'lot':3}} | lot/a,b c | 41
            van.walk={'parking':{'lot':3}} | lot/a lot/b c | 41
            a.windows=[[0,9.9999995],[50,60]] | a b c | 30
            a.window=[0,20] c.window=[60,99] van.latestStart=null | a b c | 65
            a.windows=[[0,20],[50,55]] c.window=[60,99] van.latestStart=20 | a b c | 55
            a.windows=[[0,20],[50,55]] b.window=[0,40] c.window=[60,99] van.latestStart=null | a b c | 65
            van.aide=true a.service=20 c.window=[60,99] van.latestStart=null van.shift=[0,78] | a>b c | 50
            c.window=[60,99] van.latestStart=null van.shift=[0,80] | a b c | 30
            van.breaks=[{'id':'tea','duration':5,'window':[13,99]},{'id':'nap','duration':1,'window':[19,99]}] | a b ~tea ~nap c | 36
            van.breaks=[{'id':'tea','duration':5,'window':[20,99]}] | a b ~tea c | 40
            van.rest={'duration':5,'afterDriving':12} | a b c | 40
            van.rest={'duration':5,'afterDriving':30} | a b c | 30
            van.rest={'duration':1,'afterDriving':0.0625} | a b c | 509
            van.rest={'duration':5,'afterWork':15} a.service=6 | a b c | 46
            van.rest={'duration':5,'afterDriving':20} b.window=[17,99] | a b c | 35
            van.rest={'duration':5,'afterDriving':20} b.window=[16,99] | a b c | 39
            van.rest={'duration':5,'afterDriving':20} van.breaks=[{'id':'tea','duration':5,'always':true}] | a b ~tea c | 35
            van.rest={'duration':5,'afterDriving':20} van.breaks=[{'id':'tea','duration':4,'always':true}] | a b ~tea c | 39
            van.rest={'duration':5,'afterWork':31} van.breaks=[{'id':'tea','duration':4,'always':true}] | a b ~tea c | 34
            travel={'traffic':{'from':[0,5,15],'speed':[1,0.5,2]}} | a b c | 25
            travel={'traffic':{'from':[20],'speed':[0.5]}} van.perDrivingHour=60 | a b c | 120
            travel={'traffic':{'from':[0],'speed':[0.5]}} van.walk={} | a/b,c | 60
            travel={'traffic':{'from':[0],'speed':[1]}} a.window=[50,99] van.latestStart=null | a b c | 70
            a.window=[0,4] late={'perHour':120} | a b c | 42
            a.window=[0,4] a.late={'perHour':60} c.window=[60,99] van.latestStart=null | a b c | 81
            a.window=[30,40] b.window=[0,20] late={'perHour':60} van.latestStart=null | a b c | 42
            van.shift=[0,20] van.late={'perHour':60} late={'perHour':999} | a b c | 40
            van.perHourSquared=3600 | a b c | 930
            a.prefer={'types':[],'cost':7} b.prefer={'types':['van'],'cost':9} | a b c | 37
            van.aide=true van.aideSetup=2 a.service=20 | a>b c | 54
            van.aide=true van.aideSetup=2 van.perServiceHour=60 a.service=20 | a>b c | 78
            """)
    void aRouteThatIsPaidByTheMinuteCostsItsDuration(String changes, String routes, double minutes) {
        assertCosts(BY_TIME + changes, routes, minutes);
    }

    @Test
    void aScenarioStartsWhenTheVanLeaves() {
        String slow = "[[0,20,1,1,1],[1,0,1,1,1],[1,1,0,1,1],[1,1,1,0,1],[1,1,1,1,0]]";
        assertCosts(
                "van.shift=[5,99] a.window=[0,22] risk={'measure':'expected','budget':30,'scenarios':[" + slow + "]}",
                "a b c",
                5 + 20 - 22);
    }

    @Test
    void aRoutesDistanceLeavesOutItsWalks() {
        Data route = Street.with("van.walk={}")
                .describe(Street.plan("a/b,c"))
                .plan()
                .get("routes")
                .items()
                .get(0);
        assertThat(route.get("distance").number()).isEqualTo(20);
        assertThat(route.get("driving").number()).isEqualTo(20);
    }

    @Test
    void theVariableCostLeavesOutFixedAndSkipCosts() {
        assertThat(Street.with("van.fixedCost=100 skipCost=50").variableCost(Street.plan("a b")))
                .isEqualTo(24);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            van.aide=true a.service=40 | a>b,c
            van.aide=true b.service=6 | a b>c
            van.walk={} b.setup=50 c.setup=50 | a/b,c
            van.walk={'carry':1} b.setup=50 c.setup=50 b.load=1 c.load=1 | a/b/c
            van.walk={'parking':{'lot':0}} a.setup=50 b.setup=50 | lot/a,b c
            van.capacity=10 van.reload={'places':['d','lot']} a.load=6 b.load=5 c.load=5 | a +lot b c
            van.breaks=[{'id':'tea','duration':5,'always':true,'window':[15,16]}] c.window=[0,15] | a b c ~tea
            van.breaks=[{'id':'tea','duration':5,'window':[0,99]},{'id':'nap','duration':5,'always':true}] | a b c ~nap
            van.reload={'places':['d']} shipments=[{'id':'p','pickup':'a','delivery':'c'}] | a b c
            """)
    void theCheapestRouteOverGivenStopsHasItsLoopsWalksAndReloads(String changes, String steps) {
        Fleet fleet = Street.with(BY_TIME + changes);
        FleetPlan.Route found =
                fleet.cheapestRoute(0, new int[] {0, 1, 2}, () -> false).orElseThrow();
        assertThat(found.stops()).isEqualTo(List.of("a", "b", "c"));
        assertThat(fleet.cost(found)).isFinite().isCloseTo(fleet.cost(Street.route(steps)), within(1e-9));
    }
}

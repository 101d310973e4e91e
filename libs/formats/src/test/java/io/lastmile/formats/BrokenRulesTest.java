package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Evaluation;
import io.lastmile.api.fleet.FleetPlan;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What makes a plan on the {@link Street} invalid. */
class BrokenRulesTest {
    /** The question mark is the limit. It holds at the given figure and a hair below, and is broken a tenth below. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            b.window=[0,?] | a b c | 12 | window | "b" at 12, after its window closes at 11.9
            b.windows=[[0,1],[2,?]] | a b c | 12 | window | its last window
            van.shift=[0,?] | a b c | 30 | shift | ends at 30
            van.shift=[5,99] van.maxDuration=? | a b c | 30 | max-duration | takes 30
            van.capacity=? a.load=2 c.load=3 | a b c | 5 | capacity | carries 5, above
            van.capacity=? a.load=2 a.pickup=4 b.load=1 b.pickup=1 | a b c | 5 | capacity | carries 5 after "a"
            van.capacity=? van.reload={'places':['d']} a.load=2 b.load=1 c.load=3 | a +d b c | 4 | capacity | after reloading at "d"
            van.capacity=[9,?] a.load=[1,2] c.load=[1,3] | a b c | 5 | capacity | carries 5
            van.capacity=? c.pickup=1 shipments=[{'id':'p','pickup':'a','delivery':'b','load':3}] | a b c | 3 | capacity | after "a"
            van.breaks=[{'id':'tea','duration':5,'window':[0,?]}] | a b c | 30 | missing-break | ends at 30
            van.breaks=[{'id':'tea','duration':5,'window':[0,?]}] | a ~tea b c | 10 | break-window | "tea" at 10
            van.breaks=[{'id':'tea','duration':5,'window':[0,99]}] van.maxDriving=? | a ~tea b c | 30 | max-driving | drives for 30
            van.walk={} van.maxDriving=? | a/b,c | 20 | max-driving | drives for 20
            van.walk={} van.maxDistance=? | a/b,c | 20 | max-distance | distance of 20
            van.walk={'maxWalkDistance':?} | a/b/c | 14 | max-walk-distance | distance of 14
            van.walk={'maxWalkTime':?} | a/b/c | 20 | max-walk-time | walks for 20 on one round from "a"
            van.walk={'carry':?} a.load=4 b.load=2 c.load=3 | a/b,c | 5 | carry | carries 5 on a walk from "a"
            van.walk={'carry':?} b.load=2 c.load=3 | a/b/c | 3 | carry | carries 3
            van.walk={'carry':?} b.load=1 b.pickup=4 c.load=3 | a/b,c | 7 | carry | carries 7
            van.aide=true a.service=40 c.window=[0,?] | a>b c | 55 | window | "c" at 55
            b.window=[0,5] b.late={'max':?} | a b c | 7 | window | It may be up to 6.9
            van.shift=[0,20] van.late={'max':?} | a b c | 10 | shift | It may be up to 9.9
            a.service=4 b.service=1 shipments=[{'id':'p','pickup':'a','delivery':'c','maxRide':?}] | a b c | 6 | max-ride | on board for 6
            a.load=1 c.load=3 van.breaks=[{'id':'tea','duration':5,'always':true,'maxLoad':[?]}] | a ~tea b c | 3 | break-load | carries 3 during the break "tea"
            travel={'traffic':{'from':[0],'speed':[0.5]}} van.maxDriving=? | a b c | 60 | max-driving | drives for 60
            """)
    void aLimitHoldsUpToItsFigure(String changes, String routes, double figure, String rule, String words) {
        for (double limit : new double[] {figure, figure - 5e-7})
            assertThat(Street.judge(changes.replace("?", "" + limit), routes).violations())
                    .isEmpty();
        assertBreaks(Street.judge(changes.replace("?", "" + (10 * figure - 1) / 10), routes), rule, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            van.walk={} a.walkOnly=true | a/b,c | walk-only | drives to "a"
            van.walk={} a.allowed=[] | b/a c | allowed | serves "a"
            `` | a>b c | loop-not-allowed | at "a", but no aide
            `` | a/b c | walk-not-allowed | walks from "a"
            van.walk={} | a/ b c | empty-walk | from "a" without a stop
            van.walk={'parking':{'lot':0}} | lot a b c | empty-walk | parks at "lot" without a walk
            van.walk={'parking':{'lot':0}} | lot>b/a c | loop-not-allowed | which is not a stop
            van.walk={'parking':{'d':0}} | lot/a b c | parking-place | parks at "lot", where
            van.walk={} | moon/a b c | parking-place | parks at "moon", which is not a place
            van.walk={} | a/b,x c | unknown-stop | "x"
            van.aide=true | a>x,b c | unknown-stop | "x"
            van.aide=true | a>b b c | duplicate-stop | "b"
            van.aide=true shipments=[{'id':'p','pickup':'b','delivery':'c'}] | a>b c | shipment-in-loop | with "b"
            van.reload={'places':['d']} | a +moon b c | reload-place | reloads at "moon", which is not a place
            `` | a +d b c | reload-place | reloads at "d", where
            van.reload={'places':['d']} | +d a b c | empty-trip | trip 1
            van.reload={'places':['d']} van.breaks=[{'id':'tea','duration':5,'window':[0,99]}] | a b c +d ~tea | empty-trip | trip 2
            van.reload={'places':['d'],'max':1} | a +d b +d c | max-reloads | reloads 2 times, above its limit of 1
            van.walk={} van.maxStops=2 | a/b c | max-stops | has 3 stops
            van.breaks=[{'id':'tea','duration':5,'window':[0,99]},{'id':'nap','duration':5,'window':[0,99]}] | a ~nap b ~tea c | break-order | "tea" after "nap"
            van.breaks=[{'id':'tea','duration':5,'window':[0,99]},{'id':'nap','duration':5,'always':true}] | a ~tea b c | missing-break | "nap"
            van.breaks=[{'id':'tea','duration':5,'always':true},{'id':'nap','duration':5,'always':true}] | a ~nap b c | missing-break | "tea"
            van.breaks=[{'id':'tea','duration':5,'window':[0,99]},{'id':'nap','duration':5,'always':true}] | a b c | missing-break | "nap"
            shipments=[{'id':'p','pickup':'c','delivery':'a'}] | a b c | shipment | at "a" without first picking it up at "c"
            skipCost=9 shipments=[{'id':'p','pickup':'a','delivery':'c'}] | a b | shipment | does not deliver it at "c"
            van.count=1 | a + b c | count | 2 routes use "van"
            van.count=2 maxVehicles=1 | a + b c | max-vehicles | 2 routes
            a.rank=1 b.rank=1 | a b c | rank | "c" (rank 0) after "b" (rank 1)
            van.aide=true b.rank=-1 c.rank=1 | a>b c | rank | "b" (rank -1) after "a"
            skipCost=9 relations=[{'kind':'together','stops':['a','c']}] | a b | together | "a" without "c"
            relations=[{'kind':'order','stops':['c','a']}] | a b c | order | "c" after "a", but it comes first
            relations=[{'kind':'direct','stops':['a','c']}] | a b c | direct | "b" between "a" and "c"
            relations=[{'kind':'apart','groups':[['a','b'],['c']]}] | a b c | apart | "b" and "c"
            travel={'time':[[0,1,1,1,1],[1,0,null,1,1],[1,1,0,1,1],[1,1,1,0,1],[1,1,1,1,0]]} van.maxDistance=99 | a b c | missing-leg | from "a" to "b"
            """)
    void aPlanBreaksJustOneRule(String changes, String routes, String rule, String words) {
        assertBreaks(Street.judge(changes, routes), rule, words);
    }

    @Test
    void aRouteOfAnUnknownVehicleTypeIsNotFree() {
        FleetPlan plan = new FleetPlan(List.of(new FleetPlan.Route("bike", List.of("a", "b", "c"))), List.of());
        assertBreaks(Street.with("").evaluate(plan), "unknown-vehicle-type", "bike");
    }

    private static void assertBreaks(Evaluation evaluation, String rule, String words) {
        assertThat(evaluation.violations()).singleElement().satisfies(broken -> {
            assertThat(broken.rule()).isEqualTo(rule);
            assertThat(broken.message()).contains(words);
        });
    }

    @ParameterizedTest
    @CsvSource({"~tea a", "+moon a", "a x", "a>x", "+d"})
    void aRouteOfUnknownThingsOrOfNoStopHasNoPrice(String steps) {
        assertThat(Street.with("van.aide=true van.reload={'places':['d']}").cost(Street.route(steps)))
                .isInfinite();
    }
}

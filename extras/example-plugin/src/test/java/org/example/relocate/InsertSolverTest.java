package org.example.relocate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lastmile.api.Place;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.host.SolverCheck;
import org.junit.jupiter.api.Test;

class InsertSolverTest {
    @Test
    void passesTheChecksOfEverySolver() {
        SolverCheck.require(new InsertSolver());
    }

    @Test
    void opensARouteOnlyWhenAVanIsFullAndSkipsWhatDoesNotPay() {
        Fleet fleet = Fleet.builder()
                .vehicleType("van", Place.xy("depot", 0, 0), van -> van.capacity(2))
                .stop(Place.xy("far", 10, 0), stop -> stop.load(1))
                .stop(Place.xy("on the way", 5, 0), stop -> stop.load(1))
                .stop(Place.xy("near", 3, 0), stop -> stop.load(1))
                .stop(Place.xy("remote", 0, 100), stop -> stop.load(1).skipCost(7))
                .build();
        Result result = Lastmile.load().solve(fleet, Request.of("insert"));
        assertEquals(20 + 6 + 7, result.objective().orElseThrow(), 1e-9);
    }
}

package org.example.relocate;

import io.lastmile.api.host.SolverCheck;
import org.junit.jupiter.api.Test;

class RelocateSolverTest {
    @Test
    void passesTheChecksOfEverySolver() {
        SolverCheck.require(new RelocateSolver());
    }
}

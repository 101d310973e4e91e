/** Constraint programming on Choco, as a baseline. */
@org.jspecify.annotations.NullMarked
module io.lastmile.cp {
    requires static org.jspecify;
    requires io.lastmile.api;
    requires org.chocosolver.solver;

    provides io.lastmile.api.spi.Solver with
            io.lastmile.cp.CpSolver;
}

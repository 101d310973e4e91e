/** Solvers that choose among listed routes: route enumeration, and recombination. */
@org.jspecify.annotations.NullMarked
module io.lastmile.routeenum {
    requires static org.jspecify;
    requires io.lastmile.api;
    requires io.lastmile.colgen;

    provides io.lastmile.api.spi.Solver with
            io.lastmile.routeenum.RouteEnumSolver,
            io.lastmile.routeenum.recombine.RecombineSolver;
}

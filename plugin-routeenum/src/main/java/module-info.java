/** Route enumeration. */
@org.jspecify.annotations.NullMarked
module io.lastmile.routeenum {
    requires static org.jspecify;
    requires io.lastmile.api;
    requires io.lastmile.colgen;

    provides io.lastmile.api.spi.Solver with
            io.lastmile.routeenum.RouteEnumSolver;
}

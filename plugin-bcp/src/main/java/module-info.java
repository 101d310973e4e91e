/** Branch-cut-and-price. */
@org.jspecify.annotations.NullMarked
module io.lastmile.bcp {
    requires static org.jspecify;
    requires io.lastmile.api;
    requires io.lastmile.colgen;

    provides io.lastmile.api.spi.Solver with
            io.lastmile.bcp.BcpSolver;
}

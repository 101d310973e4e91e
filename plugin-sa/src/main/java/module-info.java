/** Ruin and recreate under simulated annealing. */
@org.jspecify.annotations.NullMarked
module io.lastmile.sa {
    requires static org.jspecify;
    requires io.lastmile.api;

    provides io.lastmile.api.spi.Solver with
            io.lastmile.sa.AnnealingSolver;
}

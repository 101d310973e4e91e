/** An example of a lastmile plugin. */
module org.example.relocate {
    requires io.lastmile.api;

    provides io.lastmile.api.spi.Solver with
            org.example.relocate.RelocateSolver,
            org.example.relocate.InsertSolver;
}

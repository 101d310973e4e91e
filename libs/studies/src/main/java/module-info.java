/** Solver comparisons. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module")
module io.lastmile.studies {
    requires static org.jspecify;
    requires transitive io.lastmile.api;
    requires io.lastmile.report;
    requires de.siegmar.fastcsv;

    exports io.lastmile.studies to
            io.lastmile.cli;
}

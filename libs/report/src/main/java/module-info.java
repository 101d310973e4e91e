/** Results as text and tables. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module")
module io.lastmile.report {
    requires static org.jspecify;
    requires transitive io.lastmile.api;
    requires de.siegmar.fastcsv;

    exports io.lastmile.report to
            io.lastmile.cli,
            io.lastmile.studies;

    provides io.lastmile.api.spi.OutputFormat with
            io.lastmile.report.TextOutput;
}

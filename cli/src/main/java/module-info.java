/** The lastmile command. */
@org.jspecify.annotations.NullMarked
module io.lastmile.cli {
    requires static org.jspecify;
    requires info.picocli;
    requires io.lastmile.api;
    requires io.lastmile.report;
    requires io.lastmile.studies;
    requires java.management;

    opens io.lastmile.cli to
            info.picocli;
}

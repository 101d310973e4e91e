/** The lastmile command. */
@org.jspecify.annotations.NullMarked
module io.lastmile.cli {
    requires static org.jspecify;
    requires info.picocli;
    requires io.lastmile.api;
    requires io.lastmile.planning;
    requires io.lastmile.report;
    requires io.lastmile.roads;
    requires io.lastmile.server;
    requires io.lastmile.studies;
    requires io.lastmile.formats;
    requires java.management;
    requires me.tongfei.progressbar;

    opens io.lastmile.cli to
            info.picocli;
}

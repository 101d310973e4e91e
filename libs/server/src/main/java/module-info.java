/** The HTTP service and the planner's page. Its routes are public, and its classes are not. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module")
module io.lastmile.server {
    requires static org.jspecify;
    requires transitive io.lastmile.api;
    requires io.lastmile.formats;
    requires io.lastmile.report;
    requires transitive io.lastmile.planning;
    requires org.eclipse.jetty.server;

    exports io.lastmile.server to
            io.lastmile.cli;
    exports io.lastmile.server.worker to
            io.lastmile.cli;
}

/** What the exact solvers share: the LP wrapper, master problems, labelling and cuts. It is not a public API. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module io.lastmile.colgen {
    requires static org.jspecify;
    requires transitive io.lastmile.api;
    requires com.sun.jna;
    requires ortools.java;
    requires com.google.protobuf;

    exports io.lastmile.colgen to
            io.lastmile.bcp,
            io.lastmile.routeenum;
    exports io.lastmile.colgen.cuts to
            io.lastmile.bcp,
            io.lastmile.routeenum;
    exports io.lastmile.colgen.fleet to
            io.lastmile.bcp,
            io.lastmile.routeenum;
    exports io.lastmile.colgen.generation to
            io.lastmile.bcp,
            io.lastmile.routeenum;
    exports io.lastmile.colgen.graph to
            io.lastmile.bcp,
            io.lastmile.routeenum;
    exports io.lastmile.colgen.lp to
            io.lastmile.bcp,
            io.lastmile.routeenum;
    exports io.lastmile.colgen.master to
            io.lastmile.bcp,
            io.lastmile.routeenum;
    exports io.lastmile.colgen.pricing to
            io.lastmile.bcp,
            io.lastmile.routeenum;
    exports io.lastmile.colgen.rankone to
            io.lastmile.bcp;
    exports io.lastmile.colgen.tree to
            io.lastmile.bcp,
            io.lastmile.routeenum;

    opens io.lastmile.colgen.lp to
            com.sun.jna;
}

/** Test support: small cases with known optima, random instances and exhaustive search. */
@org.jspecify.annotations.NullMarked
module io.lastmile.testing {
    requires static org.jspecify;
    requires static net.jqwik.api;
    requires transitive io.lastmile.api;

    exports io.lastmile.testing;
}

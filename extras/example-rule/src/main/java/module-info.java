/** An example of a rule of a route, as a lastmile plugin. */
module org.example.chilled {
    requires io.lastmile.api;

    provides io.lastmile.api.fleet.RulePlugin with
            org.example.chilled.ChilledGoods;
}

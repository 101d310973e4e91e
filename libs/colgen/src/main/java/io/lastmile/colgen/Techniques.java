package io.lastmile.colgen;

import io.lastmile.api.spi.Option;
import java.util.List;

/** The switches of column generation, so that each technique's worth can be measured. */
public final class Techniques {
    public static final Option<String> LP =
            Option.choice("lp", List.of("clp", "glop"), "The LP engine. GLOP stands in where CLP does not load.");
    public static final Option<Integer> NG =
            Option.integer("ng", 8, 1, 32, "The first size of ng-route neighbourhoods.");
    public static final Option<Boolean> NG_GROWTH =
            Option.flag("ngGrowth", true, "Grows neighbourhoods to forbid the cycles that the LP uses.");
    public static final Option<Boolean> BIDIRECTIONAL = Option.flag("bidirectional", true, "Labels from both ends.");
    public static final Option<Boolean> COMPLETION_BOUNDS =
            Option.flag("completionBounds", true, "Prunes labels that cannot end in a useful path.");
    public static final Option<Boolean> CEILINGS = Option.flag(
            "ceilings", true, "Drops most dominated extensions by a table of costs, before they are labels.");
    public static final Option<String> LEAD = Option.choice(
            "lead",
            List.of("auto", "time", "load"),
            "The resource by which labels are put in buckets. auto tries both.");
    public static final Option<Boolean> PARALLEL = Option.flag(
            "parallel", true, "Labels in both directions, and probes branches, on several threads at once.");
    public static final Option<Boolean> SHARED_PASS =
            Option.flag("sharedPass", true, "Prices single vehicles that differ only in their end all at once.");
    public static final Option<Boolean> HEURISTIC_PRICING =
            Option.flag("heuristicPricing", true, "Prices heuristically before exactly.");
    public static final Option<Boolean> PROXIMAL =
            Option.flag("proximal", true, "Keeps the duals near the best so far, by a proximal bundle method.");
    public static final Option<Boolean> SMOOTHING =
            Option.flag("smoothing", true, "Smooths the duals, where they are the LP's own.");
    public static final Option<Boolean> BOX_STEP = Option.flag("boxStep", true, "Starts with the duals near a guess.");
    public static final Option<Boolean> SUBSET_ROWS =
            Option.flag("subsetRows", true, "Limited-memory subset-row cuts.");
    public static final Option<Boolean> RANK_ONE =
            Option.flag("rankOne", true, "Subset-row cuts with all multipliers, on up to five stops.");
    public static final Option<String> CUT_MEMORY = Option.choice(
            "cutMemory",
            List.of("auto", "nodes", "arcs"),
            "What those cuts remember. auto takes nodes, and arcs once pricing has slowed.");
    public static final Option<Integer> ROLL_BACK = Option.integer(
            "rollBack",
            1_000_000,
            1,
            Integer.MAX_VALUE,
            "Takes a pass of those cuts back where pricing needs more labels.");
    public static final Option<Boolean> CAPACITY_CUTS = Option.flag("capacityCuts", true, "Rounded capacity cuts.");
    public static final Option<Boolean> CYCLE_CUTS =
            Option.flag("cycleCuts", true, "Fleets: cuts against routes that circle a group of stops twice.");
    public static final Option<Boolean> FIXING = Option.flag("fixing", true, "Removes arcs by reduced cost.");
    public static final Option<Boolean> BUCKET_ARCS =
            Option.flag("bucketArcs", true, "Fixing also narrows each arc to the times at which it can be of use.");
    public static final Option<Integer> ENUMERATION = Option.integer(
            "enumeration",
            300_000,
            0,
            50_000_000,
            "The most routes or loops to list once the gap is small; 0 lists none.");

    public static final List<Option<?>> ALL = List.of(
            LP,
            NG,
            NG_GROWTH,
            BIDIRECTIONAL,
            COMPLETION_BOUNDS,
            CEILINGS,
            LEAD,
            PARALLEL,
            SHARED_PASS,
            HEURISTIC_PRICING,
            PROXIMAL,
            SMOOTHING,
            BOX_STEP,
            SUBSET_ROWS,
            RANK_ONE,
            CUT_MEMORY,
            ROLL_BACK,
            CAPACITY_CUTS,
            CYCLE_CUTS,
            FIXING,
            BUCKET_ARCS,
            ENUMERATION);

    private Techniques() {}
}

package io.lastmile.colgen.rankone;

import java.util.List;

/** The fractions by which a rank-1 cut multiplies its stops' rows, before the sum is rounded down. */
public record Multipliers(List<Integer> numerators, int denominator) {
    /** Those of the subset-row cuts (Jepsen et al. 2008). */
    public static final Multipliers THREE_HALVES = of(2, 1, 1, 1);

    public static final Multipliers FIVE_HALVES = of(2, 1, 1, 1, 1, 1);

    /** Together with {@link #THREE_HALVES}, these give all undominated cuts on up to five rows (Pecin et al. 2017). */
    public static final List<Multipliers> OF_FOUR_AND_FIVE = List.of(
            of(3, 2, 1, 1, 1),
            of(3, 1, 1, 1, 1, 1),
            FIVE_HALVES,
            of(4, 2, 2, 1, 1, 1),
            of(4, 3, 1, 1, 1, 1),
            of(5, 3, 2, 2, 1, 1),
            of(3, 2, 2, 1, 1, 1),
            of(4, 3, 3, 2, 2, 1));

    private static Multipliers of(int denominator, Integer... numerators) {
        return new Multipliers(List.of(numerators), denominator);
    }

    public int size() {
        return numerators.size();
    }

    public int rightSide() {
        return numerators.stream().mapToInt(Integer::intValue).sum() / denominator;
    }
}

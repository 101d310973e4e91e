package io.lastmile.colgen.cuts;

import io.lastmile.colgen.rankone.Multipliers;
import io.lastmile.colgen.rankone.RankOneCut;
import java.util.BitSet;
import java.util.Random;

/** Rank-1 cuts with any multipliers and memory. */
public final class RandomCuts {
    private RandomCuts() {}

    public static RankOneCut rankOne(int stops, Random random) {
        int kind = random.nextInt(Multipliers.OF_FOUR_AND_FIVE.size() + 2);
        Multipliers multipliers = kind < 2 ? Multipliers.THREE_HALVES : Multipliers.OF_FOUR_AND_FIVE.get(kind - 2);
        int[] members =
                random.ints(0, stops).distinct().limit(multipliers.size()).toArray();
        int nodes = stops + 1;
        BitSet memory = new BitSet();
        for (int leg = 0; leg < stops * stops; leg++)
            memory.set(leg / stops * nodes + leg % stops, random.nextInt(4) > 0);
        return new RankOneCut(members, multipliers, nodes, random.nextInt(3) == 0 ? null : memory);
    }
}

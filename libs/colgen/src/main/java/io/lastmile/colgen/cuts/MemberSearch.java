package io.lastmile.colgen.cuts;

import io.lastmile.colgen.rankone.Multipliers;
import java.util.Arrays;

/**
 * Local search for the members of a rank-1 cut, the stops whose rows it adds up. There is one place for each
 * multiplier, and each place in turn gets its best stop.
 */
final class MemberSearch {
    /** Decides between stops that are about as good, in favour of the one that needs less memory. */
    private static final double WORTH_OF_CLOSENESS = 0.004;

    private static final int MAX_PASSES = 4;

    /** {@code signature} is the same for cuts that count the fractional paths alike. */
    @SuppressWarnings("ArrayRecordComponent") // Candidates are compared by signature.
    record Candidate(int[] members, Multipliers multipliers, double violation, double closeness, long signature) {}

    private final FractionalPaths lp;
    private final Multipliers multipliers;
    private final int[] numerators;
    private final int[] members;
    private final boolean[] isMember;
    private final int[] seenAt;
    private int visit;

    /** By path: the sum of its members' numerators. */
    private final int[] sums;

    /** By such a sum: the path's coefficient. */
    private final double[] counts;

    MemberSearch(FractionalPaths lp, Multipliers multipliers) {
        this.lp = lp;
        this.multipliers = multipliers;
        numerators =
                multipliers.numerators().stream().mapToInt(Integer::intValue).toArray();
        members = new int[numerators.length];
        isMember = new boolean[lp.stops];
        seenAt = new int[lp.stops];
        sums = new int[lp.paths.length];
        int longest =
                Arrays.stream(lp.paths).mapToInt(path -> path.length).max().orElse(0);
        counts = new double[(longest + 1) * multipliers.denominator()];
        Arrays.setAll(counts, sum -> Math.floorDiv(sum, multipliers.denominator()));
    }

    /** Starts with these stops in the first places. The violation is minus infinity where too few stops are near. */
    Candidate from(int[] seed) {
        Arrays.fill(members, -1);
        for (int place = 0; place < seed.length; place++) put(place, seed[place]);
        int size = members.length;
        for (int step = 0, unchanged = 0; unchanged < size && step < MAX_PASSES * size; step++) {
            int place = (seed.length + step) % size;
            int before = members[place];
            put(place, -1);
            put(place, best(place, before));
            unchanged = members[place] == before && !swapsWithGain(place) ? unchanged + 1 : 0;
        }
        Candidate found = candidate();
        for (int place = 0; place < size; place++) put(place, -1);
        return found;
    }

    /** Puts a stop, or -1 for none, into a place. Gives the change in the cut's left side. */
    private double put(int place, int stop) {
        double change = 0;
        if (members[place] >= 0) {
            isMember[members[place]] = false;
            change += add(members[place], -numerators[place]);
        }
        members[place] = stop;
        if (stop < 0) return change;
        isMember[stop] = true;
        return change + add(stop, numerators[place]);
    }

    private double add(int stop, int amount) {
        double change = 0;
        for (int path : lp.servedBy[stop]) {
            change += lp.values[path] * (counts[sums[path] + amount] - counts[sums[path]]);
            sums[path] += amount;
        }
        return change;
    }

    private int best(int place, int present) {
        int best = present;
        double most = present < 0 ? -1 : worth(present, place) + 1e-9;
        visit++;
        for (int member : members) {
            if (member < 0) continue;
            for (int stop : lp.near[member]) {
                if (isMember[stop] || seenAt[stop] == visit) continue;
                seenAt[stop] = visit;
                double worth = worth(stop, place);
                if (worth <= most) continue;
                most = worth;
                best = stop;
            }
        }
        return best;
    }

    private double worth(int stop, int place) {
        int amount = numerators[place];
        double gain = 0;
        for (int path : lp.servedBy[stop]) gain += lp.values[path] * (counts[sums[path] + amount] - counts[sums[path]]);
        return gain + WORTH_OF_CLOSENESS * closeness(stop);
    }

    private double closeness(int stop) {
        double sum = 0;
        for (int member : members) sum += member < 0 || member == stop ? 0 : lp.closeness[stop][member];
        return sum;
    }

    /** Exchanges multipliers with another place, where that helps. */
    private boolean swapsWithGain(int place) {
        for (int other = 0; other < members.length; other++) {
            if (numerators[other] == numerators[place] || members[other] < 0 || members[place] < 0) continue;
            if (swap(place, other) > 1e-9) return true;
            swap(place, other);
        }
        return false;
    }

    private double swap(int place, int other) {
        int stop = members[place];
        int otherStop = members[other];
        members[place] = otherStop;
        members[other] = stop;
        int difference = numerators[other] - numerators[place];
        return add(stop, difference) + add(otherStop, -difference);
    }

    private Candidate candidate() {
        if (Arrays.stream(members).anyMatch(member -> member < 0))
            return new Candidate(members.clone(), multipliers, Double.NEGATIVE_INFINITY, 0, 0);
        double left = 0;
        long signature = 0;
        for (int path = 0; path < sums.length; path++) {
            left += lp.values[path] * counts[sums[path]];
            signature += FractionalPaths.hash(path) * (long) counts[sums[path]];
        }
        double closeness = Arrays.stream(members).mapToDouble(this::closeness).sum();
        return new Candidate(members.clone(), multipliers, left - multipliers.rightSide(), closeness, signature);
    }
}

package io.lastmile.sa.tour;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;

/** Moves that shift whole strings of stops, which inserting one stop at a time would rarely find. */
final class TourMoves {
    private static final int NEAR = 10;
    private static final int LONGEST_STRING = 6;

    private final TourModel model;
    private final TourState state;
    private final TourInsertion insertion;
    private final RandomSource random;
    private StopList string;
    private StopList spare;

    TourMoves(TourModel model, TourState state, TourInsertion insertion, RandomSource random) {
        this.model = model;
        this.state = state;
        this.insertion = insertion;
        this.random = random;
        string = new StopList(model.stops);
        spare = new StopList(model.stops);
    }

    /** Tries one move; false where the stops drawn allow none. */
    boolean apply() {
        if (model.stops < 2) return false;
        int stop = random.below(model.stops);
        int other = near(stop);
        string.clear();
        return switch (random.below(model.loops ? 7 : 3)) {
            case 0 -> twoOpt(stop, other);
            case 1 -> swapSegments(stop, other);
            case 2, 3 -> orOpt(stop, other);
            case 4 -> reanchor(stop);
            case 5 -> swapTails(stop, other);
            default -> moveLoop(stop, other);
        };
    }

    private int near(int stop) {
        int[] neighbours = model.neighbours[stop];
        return neighbours[random.below(Math.min(NEAR, neighbours.length))];
    }

    /** Collects the nodes from first to last; false where the depot or a hub lies between. */
    private boolean collect(int first, int last) {
        string.clear();
        for (int node = first; node < model.depot; node = state.next[node]) {
            string.add(node);
            if (node == last) return true;
        }
        return false;
    }

    /** Reverses the stops between two, which makes them adjacent. */
    private boolean twoOpt(int stop, int other) {
        if (state.ring[stop] != state.ring[other]) return false;
        boolean behind = random.chance(0.5);
        boolean found = behind
                ? collect(state.next[stop], other) || collect(state.next[other], stop)
                : collect(stop, state.previous[other]) || collect(other, state.previous[stop]);
        if (!found || string.size() < 2) return false;
        int before = state.previous[string.get(0)];
        takeString();
        return putString(before, true);
    }

    /** Moves a segment of any length to behind a stop, keeping its direction, as one-way streets need. */
    private boolean swapSegments(int stop, int other) {
        int last = state.next[stop] < model.depot ? near(state.next[stop]) : state.previous[state.next[stop]];
        if (state.ring[stop] != state.ring[other] || !collect(other, last)) return false;
        takeString();
        return state.ring[stop] != TourState.OUT && putString(stop, false);
    }

    /** Moves a short string beside a stop or into its loop, which may open or close a loop. */
    private boolean orOpt(int stop, int other) {
        int length = 1 + random.below(LONGEST_STRING);
        for (int node = stop; node < model.depot && node != other && string.size() < length; node = state.next[node]) {
            string.add(node);
        }
        takeString();
        return putString(placeAt(other), random.chance(0.5));
    }

    private int placeAt(int stop) {
        int node = model.loops && state.ring[stop] == model.depot && random.chance(0.4) ? model.hub(stop) : stop;
        return random.chance(0.5) ? node : state.previous[node];
    }

    /** Makes a loop's stop its anchor; the loop keeps its order. */
    private boolean reanchor(int stop) {
        int anchor = state.ring[stop];
        if (anchor == model.depot) return false;
        for (int node = state.next[stop]; node != stop; node = state.next[node]) {
            string.add(node > model.depot ? anchor : node);
        }
        state.remove(stop);
        takeString();
        insertion.setOutlook(0, 1);
        insertion.insert(stop, true);
        return putString(model.hub(stop), random.chance(0.2));
    }

    /** Moves a whole loop, with or without its anchor, into the tour or another loop. */
    private boolean moveLoop(int stop, int other) {
        int anchor = state.ring[stop] == model.depot ? stop : state.ring[stop];
        if (!state.hasLoop(anchor)) return false;
        boolean withAnchor = other != anchor && random.chance(0.3);
        if (withAnchor) string.add(anchor);
        for (int node = state.next[model.hub(anchor)]; node < model.depot; node = state.next[node]) string.add(node);
        takeString();
        if (state.ring[other] == TourState.OUT && withAnchor) return false;
        return putString(placeAt(state.ring[other] == TourState.OUT ? anchor : other), random.chance(0.5));
    }

    /** Two loops swap what follows a stop in each, or as much of it as is drawn. */
    private boolean swapTails(int stop, int other) {
        if (state.ring[stop] == model.depot
                || state.ring[other] == model.depot
                || state.ring[stop] == state.ring[other]) return false;
        int most = random.chance(0.5) ? model.stops : 1 + random.below(3);
        int before = state.previous[other];
        for (int node = state.next[stop]; node < model.depot && string.size() < most; node = state.next[node])
            string.add(node);
        takeString();
        StopList given = string;
        string = spare;
        string.clear();
        for (int node = other; node < model.depot && string.size() < most; node = state.next[node]) string.add(node);
        takeString();
        boolean placed = putString(stop, false);
        spare = string;
        string = given;
        return placed && putString(before, random.chance(0.2));
    }

    private void takeString() {
        for (int index = 0; index < string.size(); index++) state.remove(string.get(index));
    }

    private boolean putString(int before, boolean reversed) {
        int anchor = state.ring[before];
        if (anchor != model.depot && state.ring[anchor] != model.depot) return false;
        for (int index = 0; index < string.size(); index++) {
            int stop = string.get(reversed ? index : string.size() - 1 - index);
            if (anchor != model.depot && (state.hasLoop(stop) || !state.fits(anchor, stop))) return false;
            state.insertAfter(before, stop);
        }
        return true;
    }
}

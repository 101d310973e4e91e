package io.lastmile.report;

import java.util.ArrayList;
import java.util.List;

/** One person's day. The aide's legs are the driver's, so a map leaves out those of a {@code passenger}. */
record Round(String person, boolean passenger, List<Call> calls) {
    /** A day that starts at a place and a time. */
    static Round from(String person, boolean passenger, String place, double time) {
        return new Round(
                person,
                passenger,
                new ArrayList<>(List.of(new Call(Call.Leg.NONE, "start", "", place, place, time, time, time, time))));
    }

    Call last() {
        return calls.get(calls.size() - 1);
    }

    /** Sets out as soon as the last call ends. */
    void add(
            Call.Leg leg,
            String action,
            String stop,
            String at,
            String endAt,
            double arrive,
            double start,
            double leave) {
        calls.add(new Call(leg, action, stop, at, endAt, last().leave(), arrive, start, leave));
    }

    void pass(Call.Leg leg, String action, String stop, String at, double time) {
        add(leg, action, stop, at, at, time, time, time);
    }
}

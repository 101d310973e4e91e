package io.lastmile.sa.fleet.pricing;

import io.lastmile.api.Window;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.RoundRules;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A route as its scan sees it: each leg, also those of loops and walks, with the work at its end. For one thread. */
final class Calls {
    static final double[] ANY_TIME = pairs(List.of());

    /** One leg, and what is done at its end. */
    static final class Call {
        int from;
        int site;
        double driving;

        /** As {@link #pairs}. */
        double[] windows = ANY_TIME;

        double work;

        /** The position of the node that it leads to, where it is that node's first call. Only then may its leg have a break. */
        int node;

        /** Whether a stop is served, which the way back from a round does not do. */
        boolean serves;

        boolean beginsStay;
        boolean isOnFoot;
        boolean isByAide;
        boolean rejoinsAide;

        /** The window of a reload. */
        private final double[] released = {0, Double.POSITIVE_INFINITY};
    }

    private final FleetModel model;
    private final double[][] windows;
    Call[] all = {};
    int count;
    Nodes route;
    Vehicle vehicle;

    /** When the goods of the first trip are there. */
    double release;

    /** The setups that depend on where the vehicle comes from. */
    double setups;

    Calls(FleetModel model, boolean isUsed) {
        this.model = model;
        vehicle = model.vehicles[0];
        route = new Nodes(vehicle, 2, false);
        windows = new double[isUsed ? model.stops : 0][];
        Arrays.setAll(windows, stop -> pairs(model.sites.stops.get(stop).windows()));
    }

    /** Each window's opening, and its close with the tolerance. */
    static double[] pairs(List<Window> windows) {
        if (windows.isEmpty()) return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        return windows.stream()
                .flatMapToDouble(window -> DoubleStream.of(window.opens(), window.closes() + FleetModel.SLACK))
                .toArray();
    }

    /** Where the first of the pairs that has not closed begins, or else the last. */
    static int firstOpen(double[] windows, double time) {
        int window = 0;
        while (window + 2 < windows.length && time > windows[window + 1]) window += 2;
        return window;
    }

    void list(Nodes listed) {
        route = listed;
        vehicle = listed.vehicle;
        count = 0;
        setups = 0;
        release = release(1);
        for (int at = 1; at <= route.size + 1; at++) {
            int from = route.sites[at - 1];
            int to = route.sites[at];
            Stay stay = at <= route.size ? route.stay(at) : null;
            boolean dropsOff = stay != null && vehicle.loops();
            Call call = add(from, to, vehicle.legs.time.get(from, to));
            call.node = at;
            call.beginsStay = stay != null;
            if (dropsOff) {
                call.work = vehicle.type.aideSetup();
            } else if (model.sites.isStanding(to)) {
                serve(call, setup(from, to) + vehicle.work[to]);
            } else if (at <= route.size) {
                call.released[0] = release(at + 1);
                call.windows = call.released;
                call.work = vehicle.work[to];
            }
            if (stay != null) addRounds(stay);
        }
    }

    private Call add(int from, int site, double driving) {
        if (count == all.length) {
            all = Arrays.copyOf(all, 2 * count + 8);
            for (int at = count; at < all.length; at++) all[at] = new Call();
        }
        Call call = all[count++];
        call.from = from;
        call.site = site;
        call.driving = driving;
        call.windows = ANY_TIME;
        call.work = 0;
        call.node = 0;
        call.serves = call.beginsStay = call.isOnFoot = call.isByAide = call.rejoinsAide = false;
        return call;
    }

    private Call serve(Call call, double work) {
        call.serves = call.site < model.stops;
        if (call.serves) call.windows = windows[call.site];
        call.work = work;
        return call;
    }

    /** What must be added to the work at a site, given where the vehicle comes from. */
    private double setup(int from, int to) {
        boolean stays = model.sites.place[to] == model.sites.place[from];
        // The work at a parking place is all setup.
        double setup = to >= model.stops ? (stays ? -vehicle.work[to] : 0) : stays ? 0 : vehicle.savableSetup[to];
        setups += setup;
        return setup;
    }

    private void addRounds(Stay stay) {
        RoundRules rules = model.rounds;
        int type = vehicle.index;
        boolean isLoop = vehicle.loops();
        int van = stay.site();
        if (isLoop) serve(add(van, van, 0), rules.aideWork[type][van]).isByAide = true;
        for (int at = stay.firstAway(), from = van; at < stay.length; at++) {
            int stop = stay.stops[at];
            double setup = isLoop ? setup(from, stop) + rules.setup[type][stop] : 0;
            serve(addAway(from, stop), setup + rules.driverWork[type][stop]);
            boolean returns = isLoop ? at + 1 == stay.length : stay.startsWalk(at + 1);
            if (returns) {
                Call back = addAway(stop, van);
                back.rejoinsAide = isLoop;
                back.work = vehicle.type.aideSetup();
            }
            from = returns ? van : stop;
        }
    }

    /** A missing leg on foot takes no time, since {@link StayPricing} has penalised it. */
    private Call addAway(int from, int to) {
        double time = (vehicle.loops() ? vehicle.legs.time : model.rounds.walkTime).get(from, to);
        Call call = add(from, to, time < Double.POSITIVE_INFINITY ? time : 0);
        call.isOnFoot = !vehicle.loops();
        return call;
    }

    /** The latest release among the stops of the trip that starts at a position. */
    private double release(int first) {
        double latest = Double.NEGATIVE_INFINITY;
        for (int at = first; model.hasReleases && at <= route.size && !model.sites.isReload(route.sites[at]); at++) {
            for (int index = route.stopsAt(at, model.stops) - 1; index >= 0; index--)
                latest = Math.max(latest, model.release[route.stopAt(at, index)]);
        }
        return latest;
    }
}

package io.lastmile.sa.fleet.model;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import java.util.ArrayList;
import java.util.List;

/** Turns a plan's steps into the search's paths and back. Breaks are no part of a path. */
public final class PlanSteps {
    private final FleetModel model;
    private final Sites sites;

    /** By place to reload. */
    private final int[] copiesUsed;

    /** For one plan. */
    public PlanSteps(FleetModel model) {
        this.model = model;
        sites = model.sites;
        copiesUsed = new int[sites.reloadPlaces];
    }

    /** Of a valid route. A search without loops and walks gets their stops in a row. */
    public Path path(FleetPlan.Route route) {
        Path path = new Path(model, (int) route.steps().stream()
                .mapToLong(step ->
                        step.kind() == Step.Kind.RELOAD ? 1 : step.stops().size())
                .sum());
        for (Step step : route.steps()) {
            if (step.kind() == Step.Kind.RELOAD) {
                int place = site(step, sites.firstReload) - sites.firstReload;
                path.add(sites.firstCopy(place) + copiesUsed[place]++, null);
            } else if (model.hasRounds && step.loop().size() + step.walks().size() > 0) {
                Stay stay = stay(step);
                path.add(stay.head(), stay);
            } else {
                step.stops().forEach(id -> path.add(number(id), null));
            }
        }
        return path;
    }

    private Stay stay(Step step) {
        Stay stay = new Stay(step.stops().size());
        if (step.kind() == Step.Kind.PARK) stay.parking = site(step, sites.firstParking);
        for (String id : step.stops())
            stay.insert(
                    stay.length,
                    number(id),
                    step.walks().stream().anyMatch(walk -> walk.get(0).equals(id)));
        return stay;
    }

    private int number(String stop) {
        return sites.number(model.fleet.stopIndex(stop));
    }

    private int site(Step step, int first) {
        int site = first;
        while (!placeId(site).equals(step.id())) site++;
        return site;
    }

    private String placeId(int site) {
        return model.fleet.places().get(sites.place[site]).id();
    }

    List<Step> steps(int type, Path path) {
        List<Step> steps = new ArrayList<>();
        for (int at = 0; at < path.length; at++) {
            int step = path.steps[at];
            Stay stay = path.stay(at);
            steps.add(
                    stay != null
                            ? step(type, stay)
                            : step < model.stops
                                    ? Step.stop(sites.stops.get(step).id())
                                    : Step.reload(placeId(sites.siteOf(step))));
        }
        return steps;
    }

    private Step step(int type, Stay stay) {
        boolean isLoop = model.rounds.loops[type];
        List<List<String>> rounds = new ArrayList<>();
        for (int at = stay.firstAway(); at < stay.length; at++) {
            if (rounds.isEmpty() || (stay.startsWalk(at) && !isLoop)) rounds.add(new ArrayList<>());
            rounds.get(rounds.size() - 1).add(sites.stops.get(stay.stops[at]).id());
        }
        if (stay.parking != Stay.AT_STOP) return Step.park(placeId(stay.parking), rounds);
        String head = sites.stops.get(stay.head()).id();
        return isLoop ? Step.loop(head, rounds.get(0)) : Step.walks(head, rounds);
    }
}

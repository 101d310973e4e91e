package io.lastmile.sa.fleet.pricing;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Sites;
import java.util.ArrayList;
import java.util.List;

/** Turns a plan's steps into nodes and back. Breaks are no nodes. */
public final class PlanSteps {
    private final FleetModel model;
    private final Sites sites;

    public PlanSteps(FleetModel model) {
        this.model = model;
        sites = model.sites;
    }

    /** Proposes a valid route's steps for an empty route. */
    public Proposal propose(FleetPlan.Route route, Route empty, Proposal proposal) {
        proposal.replace(empty, model.vehicles[model.fleet.typeIndex(route.vehicleType())]);
        for (Step step : route.steps()) {
            if (step.kind() == Step.Kind.RELOAD) {
                proposal.add(site(step, sites.firstReload));
            } else if (step.hasRounds()) {
                proposal.add(stay(step));
            } else if (step.kind() == Step.Kind.STOP) {
                proposal.add(number(step.id()));
            }
        }
        return proposal.end();
    }

    private Stay stay(Step step) {
        Stay stay = new Stay(step.stops().size());
        if (step.kind() == Step.Kind.PARK) stay.parkAt(site(step, sites.firstParking));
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

    List<Step> steps(Nodes route) {
        List<Step> steps = new ArrayList<>();
        for (int at = 1; at <= route.size; at++) {
            int site = route.sites[at];
            Stay stay = route.stay(at);
            if (stay != null) {
                steps.add(step(stay, route.vehicle.loops()));
            } else {
                steps.add(site < model.stops ? Step.stop(sites.stops.get(site).id()) : Step.reload(placeId(site)));
            }
        }
        return steps;
    }

    private Step step(Stay stay, boolean isLoop) {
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

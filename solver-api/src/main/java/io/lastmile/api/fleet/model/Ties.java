package io.lastmile.api.fleet.model;

import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A fleet's relations by stop, and the jobs that they tie to one route. */
public final class Ties {
    public final List<Relation> relations;
    private final Map<Integer, List<Relation>> byStop = new HashMap<>();
    private final Map<Job, Set<Job>> tied = new HashMap<>();

    public Ties(List<Relation> relations, List<Job> jobByStop) {
        this.relations = relations;
        for (Relation relation : relations) {
            Set<Job> jobs = new LinkedHashSet<>();
            for (int stop : relation.stops()) {
                byStop.computeIfAbsent(stop, any -> new ArrayList<>()).add(relation);
                jobs.addAll(tiedTo(jobByStop.get(stop)));
            }
            if (relation.kind() != Relation.Kind.APART) jobs.forEach(job -> tied.put(job, jobs));
        }
    }

    public List<Relation> of(int stop) {
        return byStop.getOrDefault(stop, List.of());
    }

    /** The jobs that go onto a route with this one, itself among them. */
    public List<Job> tiedTo(Job job) {
        return List.copyOf(tied.getOrDefault(job, Set.of(job)));
    }

    /** What it costs to leave them all out. */
    public double skipCost(Job job) {
        return tiedTo(job).stream().mapToDouble(Job::skipCost).sum();
    }
}

package io.lastmile.api.host;

import io.lastmile.api.Problem;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Spelling;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.Support;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Solvers in turn ({@code ,}) and at once ({@code +}), each with its options. */
record Chain(List<List<Link>> groups) {
    static final Option<Duration> TIME = Option.duration("time", Duration.ofDays(36_500), "The most time for a stage.");

    private static final String WITHOUT_PROOF = "auto:exact=off";
    private static final String WITHOUT_BOUND = "auto:bound=off";

    /** Each takes a thread, and a record in the result. */
    private static final int MOST_STAGES = 100;

    /** One solver of a chain, and its text as the user gave it. */
    record Link(Registry.Installed installed, Options options, String text) {
        String id() {
            return installed.descriptor().id();
        }
    }

    /** Reads a chain; {@code auto} stands for what suits the problem. */
    static Chain of(String text, Registry registry, Problem problem, SupportQueries queries) {
        List<List<Link>> groups = new ArrayList<>();
        for (List<String> group : split(text)) {
            if (isAuto(group)) {
                List<Link> links = auto(registry, problem, queries, !group.contains(WITHOUT_PROOF));
                for (Link link : links) {
                    boolean onlyBounds = link.installed.descriptor().kind() == Descriptor.Kind.EXACT
                            && queries.finishingShare(link, problem).isPresent();
                    if (!onlyBounds || !group.contains(WITHOUT_BOUND) || links.size() == 1) groups.add(List.of(link));
                }
            } else {
                groups.add(group.stream().map(link -> link(link, registry)).toList());
            }
        }
        return new Chain(groups);
    }

    /** Finds the faults that show without a problem. */
    static void check(String text, Registry registry) {
        for (List<String> group : split(text)) {
            if (!isAuto(group)) group.forEach(link -> link(link, registry));
        }
    }

    private static boolean isAuto(List<String> group) {
        return group.size() == 1
                && List.of("auto", WITHOUT_PROOF, WITHOUT_BOUND).contains(group.get(0));
    }

    private static List<List<String>> split(String text) {
        // A comma before a bare NAME=VALUE goes on with the options of the same solver.
        String joined = text.replaceAll(",(?=[^,:+]*=)", ":");
        List<List<String>> groups = Arrays.stream(joined.split(",", -1))
                .map(group -> Arrays.stream(group.split("\\+(?!\\d)", -1))
                        .map(String::strip)
                        .toList())
                .toList();
        int stages = groups.stream().mapToInt(List::size).sum();
        if (stages > MOST_STAGES)
            throw new InputException(
                    "The chain has " + stages + " stages, above the limit of " + MOST_STAGES + ". Name fewer solvers.");
        return groups;
    }

    private static Link link(String text, Registry registry) {
        String[] words = text.split(":", -1);
        String id = words[0].strip();
        if (id.isEmpty()) throw new InputException("The chain has an empty place. Write it like sa,bcp or sa+bcp.");
        if (id.equals("auto"))
            throw new InputException(
                    "auto takes no options but exact=off or bound=off, and no +. Name the solvers instead.");
        Registry.Installed installed = registry.solver(id);
        Map<String, Option<?>> known = new LinkedHashMap<>(Map.of(TIME.name(), TIME));
        installed.descriptor().options().forEach(option -> known.put(option.name(), option));
        Map<String, String> given = new HashMap<>();
        for (String word : List.of(words).subList(1, words.length)) {
            String[] pair = word.split("=", 2);
            String name = pair[0].strip();
            Option<?> option = known.get(name);
            if (option == null) {
                throw new InputException(
                        id + " has no option \"" + name + "\". " + Spelling.suggest(name, known.keySet()));
            }
            if (pair.length < 2) throw new InputException(id + ":" + name + " needs a value: " + option.range() + ".");
            try {
                option.parse(pair[1]);
            } catch (InputException e) {
                throw new InputException(id + ":" + e.getMessage(), e);
            }
            if (given.put(name, pair[1]) != null) {
                throw new InputException(id + ":" + name + " is given twice. Keep one.");
            }
        }
        return new Link(installed, Options.of(given), text);
    }

    /** An exact solver may load a native library to answer, so it is asked only where it may be needed. */
    private static List<Link> auto(Registry registry, Problem problem, SupportQueries queries, boolean wantsProof) {
        List<Link> links = registry.solvers().stream()
                .map(installed -> link(installed.descriptor().id(), registry))
                .toList();
        Function<Link, Support> support = link -> queries.support(link, problem);
        BiFunction<Descriptor.Kind, Boolean, Optional<Link>> best = (kind, finishing) -> links.stream()
                .filter(link -> link.installed.descriptor().kind() == kind
                        && suits(support.apply(link), finishing, queries.timeLimit))
                .max(Comparator.comparingInt(link -> support.apply(link).rank()));
        List<Link> picked = new ArrayList<>();
        best.apply(Descriptor.Kind.HEURISTIC, false).ifPresent(picked::add);
        boolean hasHeuristic = !picked.isEmpty();
        if (hasHeuristic) best.apply(Descriptor.Kind.HEURISTIC, true).ifPresent(picked::add);
        if (hasHeuristic && !wantsProof) return picked;
        best.apply(Descriptor.Kind.EXACT, false)
                .or(() -> best.apply(Descriptor.Kind.EXACT, true).filter(link -> hasHeuristic))
                .ifPresent(picked::add);
        return picked.isEmpty() ? List.of(anyWilling(links, support)) : picked;
    }

    private static boolean suits(Support support, boolean finishing, Duration timeLimit) {
        return support.refusal().isEmpty()
                && support.finishingShare().isPresent() == finishing
                && support.rank() > 0
                && support.shortestRun().compareTo(timeLimit) <= 0;
    }

    /** Where none recommends itself. One that only finishes another's work is the last choice. */
    private static Link anyWilling(List<Link> links, Function<Link, Support> support) {
        List<Link> willing = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        for (Link link : links) {
            support.apply(link)
                    .refusal()
                    .ifPresentOrElse(why -> refusals.add(" " + link.id() + ": " + why + "."), () -> willing.add(link));
        }
        if (willing.isEmpty()) {
            throw new InputException("No installed solver can solve this instance." + String.join("", refusals)
                    + " Add a plugin that can.");
        }
        return Collections.min(
                willing,
                Comparator.comparing(
                        link -> support.apply(link).finishingShare().isPresent()));
    }

    @Override
    public String toString() {
        return groups.stream()
                .map(group -> group.stream().map(Link::text).collect(Collectors.joining("+")))
                .collect(Collectors.joining(","));
    }
}

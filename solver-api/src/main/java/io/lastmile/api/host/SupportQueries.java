package io.lastmile.api.host;

import io.lastmile.api.Problem;
import io.lastmile.api.spi.Support;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;

/** Asks the solvers of one run whether they support a problem: each question once, and none for too long. */
final class SupportQueries {
    /** A solver may have to load a native library to answer. */
    private static final Duration MIN_WAIT = Duration.ofSeconds(2);

    private static final Duration MAX_WAIT = Duration.ofSeconds(10);

    /** The ids of the solvers that gave no answer. They are not asked again. */
    private final Set<String> silent = new LinkedHashSet<>();

    /** By id: why a solver cannot work here, whatever the instance. */
    private final Map<String, String> unavailable = new TreeMap<>();

    final Duration timeLimit;

    private final Duration wait;

    /** By the problem, and then by the link's text. */
    private final Map<Problem, Map<String, Support>> answers = new HashMap<>();

    SupportQueries(Duration timeLimit) {
        this.timeLimit = timeLimit;
        Duration share = timeLimit.dividedBy(5);
        wait = share.compareTo(MIN_WAIT) < 0 ? MIN_WAIT : share.compareTo(MAX_WAIT) > 0 ? MAX_WAIT : share;
    }

    Support support(Chain.Link link, Problem problem) {
        Support support = answers.computeIfAbsent(problem, any -> new HashMap<>())
                .computeIfAbsent(link.text(), any -> ask(link, problem));
        if (support.isUnavailable())
            unavailable.put(link.id(), support.refusal().orElseThrow());
        return support;
    }

    /** Warnings about the solvers that {@code auto} has passed over for a fault that is not the instance's. */
    List<String> losses(Chain chain) {
        Set<String> taken = chain.groups().stream()
                .flatMap(List::stream)
                .map(Chain.Link::id)
                .collect(Collectors.toSet());
        List<String> losses = new ArrayList<>();
        for (String id : silent) {
            if (!taken.contains(id))
                losses.add(id + " did not answer whether it can solve this instance, and was left out.");
        }
        unavailable.keySet().stream()
                .filter(id -> !taken.contains(id))
                .collect(Collectors.groupingBy(unavailable::get, TreeMap::new, Collectors.joining(", ")))
                .forEach((why, ids) -> losses.add("auto goes on without " + ids + ": " + why + "."));
        return losses;
    }

    OptionalDouble finishingShare(Chain.Link link, Problem problem) {
        return support(link, problem).finishingShare();
    }

    private Support ask(Chain.Link link, Problem problem) {
        if (!link.installed().descriptor().families().contains(problem.family()))
            return Support.no("it does not know the " + problem.family() + " problem");
        String missing = problem.features().stream()
                .filter(feature -> !link.installed().descriptor().honours(feature))
                .map(feature -> feature + " (" + feature.meaning() + ")")
                .collect(Collectors.joining(" or "));
        if (!missing.isEmpty()) return Support.no("it does not honour " + missing);
        Support noAnswer = Support.no("it did not answer within " + wait.toSeconds() + " s whether it can");
        if (silent.contains(link.id())) return noAnswer;
        try {
            return PluginCalls.within(wait, () -> link.installed().solver().supports(problem, link.options()))
                    .orElseGet(() -> {
                        silent.add(link.id());
                        return noAnswer;
                    });
        } catch (ExecutionException e) {
            return Support.unavailable(
                    "it failed when asked: " + PluginCalls.describe(e.getCause() == null ? e : e.getCause()));
        }
    }
}

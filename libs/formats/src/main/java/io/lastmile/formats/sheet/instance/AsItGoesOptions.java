package io.lastmile.formats.sheet.instance;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.formats.sheet.rules.Balance;
import io.lastmile.formats.sheet.rules.Lateness;
import io.lastmile.formats.sheet.rules.MotorNetworks;
import io.lastmile.formats.sheet.rules.Prices;
import io.lastmile.formats.sheet.rules.RestText;
import io.lastmile.formats.sheet.rules.RushHours;
import io.lastmile.formats.text.Units;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The flags for the day as it goes: lateness, balance, rests, traffic and an aide's setup. Their default prices follow from
 * the day's costs, so they are applied once, after all other changes. A stop or a vehicle type with a rule of its own keeps it.
 */
public final class AsItGoesOptions {
    private static final List<String> FLAGS = List.of("late", "late-cost", "balance", "rest", "traffic", "aide-setup");

    private final Source source;
    private final List<String> given;
    private final Set<String> notes = new LinkedHashSet<>();

    /** The source then counts its options as used. */
    public AsItGoesOptions(Source source) {
        this.source = source;
        given = FLAGS.stream()
                .filter(flag -> source.option(flag)
                        .filter(text -> !text.equals("false"))
                        .isPresent())
                .toList();
    }

    public Data applyTo(Data instance) {
        if (given.isEmpty()) return instance;
        if (!instance.get("problem").text().equals(Fleet.FAMILY))
            throw source.error(
                    "--" + given.get(0) + " is for fleets, and this is " + instance.get("problem") + ". Leave it out.");
        UnitOfTime unit =
                UnitOfTime.read(Field.root(source.path().toString(), instance).get("timeUnit"));
        instance.get("notes").items().forEach(note -> notes.add(note.text()));
        Data day = instance;
        if (given.contains("late") || given.contains("late-cost")) day = withLateness(day, unit);
        if (given.contains("balance")) day = withBalance(day);
        if (given.contains("rest")) day = withRest(day, unit);
        if (given.contains("aide-setup")) day = withAideSetup(day, unit);
        if (given.contains("traffic")) {
            RushHours hours = new RushHours(source, source.option("traffic").orElseThrow());
            notes.add(hours.note());
            day = new MotorNetworks(source, notes).with(day, hours.toData(day, unit));
        }
        return day.toBuilder().put("notes", Data.texts(notes)).build();
    }

    /** To be called once the roads have given their times. */
    public Data afterRouting(Data instance) {
        return given.contains("traffic") ? MotorNetworks.afterRouting(instance) : instance;
    }

    private Prices prices(Data day) {
        return new Prices(source.path().toString(), day);
    }

    /** The flags replace the day's default, also in the vehicle types that only repeat it. */
    private Data withLateness(Data day, UnitOfTime unit) {
        Data old = day.get("late");
        Optional<Double> limit = Lateness.limit(source);
        double perHour = Lateness.price(source)
                .or(() -> Optional.of(old.get("perHour").number()).filter(Double::isFinite))
                .orElseGet(() -> prices(day).hourLate());
        if (limit.isEmpty() && old.isNull()) {
            // A sheet's columns may have taken the price.
            if (notes.contains(Lateness.priceNote(perHour))) return day;
            throw source.error("--late-cost has no effect by itself. Add --late 15min, or --late any.");
        }
        Data late = limit.map(minutes -> Lateness.toData(perHour, UnitOfTime.MINUTES.to(unit, minutes)))
                .orElseGet(() -> old.toBuilder().put("perHour", perHour).build());
        if (!old.isNull()) notes.removeIf(note -> note.endsWith(limit.isPresent() ? "(--late)." : "(--late-cost)."));
        limit.ifPresent(minutes -> notes.add("A stop may start, and a route may end, "
                + (Double.isFinite(minutes) ? "up to " + Units.brief(minutes) + " min" : "any time")
                + " late (--late)."));
        notes.add(Lateness.priceNote(perHour));
        return eachType(
                day.toBuilder().put("late", late).build(),
                type -> type.get("late").equals(old)
                                || (limit.isPresent() && type.get("late").isNull())
                        ? type.toBuilder().put("late", late).build()
                        : type);
    }

    private Data withBalance(Data day) {
        double strength = source.option("balance").orElseThrow().matches("true|")
                ? 1
                : Units.number(source, "balance", 0.01, 100, 1);
        Balance balance = Balance.of(prices(day), strength);
        boolean maySkip = Stream.concat(
                        Stream.of(day),
                        Stream.of("stops", "shipments", "alternatives").flatMap(list -> day.get(list).items().stream()))
                .anyMatch(job -> job.get("skipCost").number() < balance.perRoute());
        if (maySkip)
            source.warn(
                    "--balance makes a route cost more than some skip costs, so those stops may be left out for it. Raise them, or give a lower strength.");
        return whereLacking(
                day,
                "balance",
                "perHourSquared",
                "To even the routes out, each costs " + Prices.show(balance.perHourSquared())
                        + " times the square of its hours. So that no vehicle is added just for that, its fixed cost is "
                        + Prices.show(balance.perRoute()) + " higher (--balance).",
                type -> {
                    Data fixed = type.get("fixedCost");
                    return type.toBuilder()
                            .put("perHourSquared", balance.perHourSquared())
                            .put("fixedCost", (fixed.isNull() ? 0 : fixed.number()) + balance.perRoute())
                            .build();
                });
    }

    private Data withRest(Data day, UnitOfTime unit) {
        RestText rest = RestText.of(source).orElseThrow();
        if (rest.isGuess())
            source.warn("--rest is read as " + rest.inWords() + ". To be clear, end it in driving or work.");
        return whereLacking(day, "rest", "rest", "A driver rests for " + rest.inWords() + " (--rest).", type -> {
            if (type.get("aide").isTrue() || !type.get("walk").isNull())
                throw source.error(
                        "--rest cannot be combined with " + (type.get("aide").isTrue() ? "an aide" : "walks")
                                + ", which " + type.get("id") + " has. Give a --break instead.");
            return type.toBuilder().put("rest", rest.toData(unit)).build();
        });
    }

    private Data withAideSetup(Data day, UnitOfTime unit) {
        double minutes = Units.duration(source, "aide-setup", 0);
        if (types(day).noneMatch(type -> type.get("aide").isTrue()))
            throw source.error("--aide-setup has no effect, since no vehicle has an aide. Leave it out.");
        return whereLacking(
                day,
                "aide-setup",
                "aideSetup",
                "A van stops for " + Units.brief(minutes)
                        + " min to let its aide off, and again to take the aide on (--aide-setup).",
                type -> type.get("aide").isTrue()
                        ? type.toBuilder()
                                .put("aideSetup", UnitOfTime.MINUTES.to(unit, minutes))
                                .build()
                        : type);
    }

    private Data whereLacking(Data day, String flag, String field, String note, UnaryOperator<Data> change) {
        Data changed = eachType(day, type -> type.fields().containsKey(field) ? type : change.apply(type));
        if (changed.get("vehicleTypes").equals(day.get("vehicleTypes"))) {
            source.warn("--" + flag + " changes nothing, since every vehicle has its own " + field + ".");
        } else {
            notes.add(note);
        }
        return changed;
    }

    private static Stream<Data> types(Data day) {
        return day.get("vehicleTypes").items().stream();
    }

    private static Data eachType(Data day, UnaryOperator<Data> change) {
        return day.toBuilder()
                .put("vehicleTypes", types(day).map(change).toList())
                .build();
    }
}

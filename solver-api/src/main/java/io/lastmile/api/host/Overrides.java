package io.lastmile.api.host;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Changes to an instance, written {@code FIELD=VALUE} with a dotted path. */
final class Overrides {
    /** Deeper than any field, and not too deep for a JSON file that is read again. */
    private static final int MAX_STEPS = 32;

    private static final Pattern NUMBER = Pattern.compile("-?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,2})?");

    private final String override;
    private final Consumer<String> warnings;

    private Overrides(String override, Consumer<String> warnings) {
        this.override = override;
        this.warnings = warnings;
    }

    static Data apply(Data instance, List<String> overrides, Consumer<String> warnings) {
        Data changed = instance;
        for (String override : overrides) changed = new Overrides(override, warnings).applyTo(changed);
        return changed;
    }

    private Data applyTo(Data instance) {
        int equals = override.indexOf('=');
        String path = equals < 0 ? "" : override.substring(0, equals).strip().replaceAll("\\[(\\d+)]", ".[$1]");
        List<String> steps = List.of(path.split("\\.", -1));
        if (steps.contains("")) {
            throw new InputException("--set " + override + ": write it as FIELD=VALUE, such as aide=jumper.");
        }
        if (steps.size() > MAX_STEPS)
            throw new InputException("--set " + steps.get(0) + "...: the path has " + steps.size()
                    + " parts. Give at most " + MAX_STEPS + ".");
        Data changed = set(instance, steps, value(override.substring(equals + 1).strip()));
        // A note that offers this very change describes a default that no longer holds.
        List<Data> notes = changed.get("notes").items().stream()
                .filter(note -> !note.text().contains("--set " + path + "="))
                .toList();
        return notes.size() == changed.get("notes").items().size()
                ? changed
                : changed.toBuilder().put("notes", notes).build();
    }

    private Data set(Data at, List<String> steps, Data value) {
        if (steps.isEmpty()) return value;
        String step = steps.get(0);
        List<String> rest = steps.subList(1, steps.size());
        if (at.kind() == Data.Kind.LIST) {
            List<Data> items = new ArrayList<>(at.items());
            int index = indexOf(items, step);
            if (index < 0) {
                throw new InputException("--set " + override + ": the list has no item \"" + step
                        + "\". Give an item's id, or its position counted from 0.");
            }
            items.set(index, set(items.get(index), rest, value));
            return Data.list(items);
        }
        if (at.kind() != Data.Kind.OBJECT && !at.isNull()) {
            throw new InputException(
                    "--set " + override + ": " + at + " has no field \"" + step + "\". Shorten the path.");
        }
        return at.toBuilder().put(step, set(at.get(step), rest, value)).build();
    }

    /** An id wins over a position. A number in brackets is always a position. */
    private int indexOf(List<Data> items, String step) {
        String digits = step.replaceFirst("^\\[(\\d+)]$", "$1");
        int position =
                digits.matches("\\d{1,9}") && Integer.parseInt(digits) < items.size() ? Integer.parseInt(digits) : -1;
        int byId = items.stream().map(item -> item.get("id").text()).toList().indexOf(step);
        if (byId >= 0 && position >= 0 && byId != position) {
            warnings.accept("--set " + override + " changes the item with the id " + step + ", not \""
                    + items.get(position).get("id").text() + "\" at position " + step + ". For a position, write ["
                    + step + "] in place of ." + step + ".");
        }
        return byId >= 0 ? byId : position;
    }

    private Data value(String text) {
        if (text.equals("null")) return Data.NULL;
        if (text.equals("{}")) return Data.object().build();
        if (text.equals("true") || text.equals("false")) return Data.of(text.equals("true"));
        if (NUMBER.matcher(text).matches()) return number(text);
        if (text.matches("\".*\"")) return Data.of(text.substring(1, text.length() - 1));
        if (text.matches("\\[[^\\[]*]")) {
            String inner = text.substring(1, text.length() - 1);
            if (inner.isBlank()) return Data.list(List.of());
            return Data.list(Arrays.stream(inner.split(",", -1))
                    .map(item -> value(item.strip()))
                    .toList());
        }
        return Data.of(text);
    }

    /** An infinite one would become null, and so remove the field. */
    private Data number(String text) {
        double number = Double.parseDouble(text);
        if (Double.isInfinite(number))
            throw new InputException("--set " + override + ": the number is too large. To lift a limit, give null.");
        return Data.of(number);
    }
}

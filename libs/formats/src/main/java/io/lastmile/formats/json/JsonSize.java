package io.lastmile.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Limits;
import java.io.IOException;

/** A pass over a document that keeps nothing, so that one past the limits is refused in little memory. */
final class JsonSize {
    private JsonSize() {}

    /** Gives the number of tokens, or throws. */
    static int check(JsonParser parser, Source source) throws IOException {
        int tokens = 0;
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (++tokens > Limits.VALUES)
                throw source.error("more than the limit of " + Limits.VALUES + " values. Give fewer matrices.");
            JsonStreamContext list =
                    token.isStructStart() ? parser.getParsingContext().getParent() : parser.getParsingContext();
            if (!list.inArray() || list.getEntryCount() <= Limits.MATRIX_PLACES) continue;
            String fault = fault(list);
            if (!fault.isEmpty()) throw source.error(parser.currentLocation().getLineNr(), fault);
        }
        return tokens;
    }

    private static String fault(JsonStreamContext list) {
        if (list.getParent().inArray()) return Limits.MATRIX_TOO_LARGE;
        if (list.getEntryCount() > Limits.SCENARIOS
                && "scenarios".equals(list.getParent().getCurrentName()))
            return "more than the limit of " + Limits.SCENARIOS + " scenarios. Give fewer.";
        // A result's lists follow from its instance, and must always open.
        return list.getEntryCount() > Limits.STOPS
                        && list.getNestingDepth() == 2
                        && !"history".equals(list.getParent().getCurrentName())
                ? Limits.TOO_MANY_STOPS
                : "";
    }
}

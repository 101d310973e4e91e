package io.lastmile.formats.vrp;

import io.lastmile.formats.text.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Checks that the loads and capacities of a VRPLIB file all have as many numbers, and names the line that differs. */
final class LoadDimensions {
    private record Amount(Line line, int numbers) {}

    private final List<Amount> amounts = new ArrayList<>();

    void add(Line line, int numbers) {
        amounts.add(new Amount(line, numbers));
    }

    /** Rows that start with a node or a vehicle. A single 0 stands for no load in any number of dimensions. */
    void addRows(List<Line> rows) {
        for (Line row : rows) {
            if (row.value(1) != 0 || row.words().size() > 2)
                add(row, row.words().size() - 1);
        }
    }

    void check() {
        if (amounts.isEmpty()) return;
        Map<Integer, Integer> counts = new TreeMap<>();
        amounts.forEach(amount -> counts.merge(amount.numbers, 1, Integer::sum));
        int usual =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        for (Amount amount : amounts) {
            if (amount.numbers != usual)
                throw amount.line.error("the number of amounts is " + amount.numbers + " here, and " + usual
                        + " elsewhere. Give every load and capacity one amount per dimension.");
        }
    }
}

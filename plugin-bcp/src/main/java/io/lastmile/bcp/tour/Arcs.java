package io.lastmile.bcp.tour;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables of the park-and-walk paper's model as links, on three copies of the stops: driving arcs on the first,
 * walking arcs on the second, and "parks and walks here" as a link to itself on the third.
 */
record Arcs(int stops) {
    /** A linear function of those variables. The depot is {@code stops}. */
    static final class Sum implements RowExpression {
        private final Map<Column, Double> terms = new LinkedHashMap<>();

        Sum add(Column link, double coefficient) {
            terms.merge(link, coefficient, Double::sum);
            return this;
        }

        @Override
        public double of(Column column) {
            return terms.getOrDefault(column, 0.0);
        }

        @Override
        public void addTo(Duals prices, double dual) {
            terms.forEach((link, coefficient) -> prices.addLink(link.from(), link.to(), dual * coefficient));
        }
    }

    int nodes() {
        return 3 * stops;
    }

    Column drive(int from, int to) {
        return Column.link(from, to, 0);
    }

    Column walk(int from, int to) {
        return Column.link(stops + 1 + from, stops + 1 + to, 0);
    }

    Column park(int stop) {
        return Column.link(2 * stops + 1 + stop, 2 * stops + 1 + stop, 0);
    }

    /** The values of driving arcs, walking arcs and parkings among links. */
    final class Values {
        final double[][] drive = new double[stops + 1][stops + 1];
        final double[][] walk = new double[stops][stops];
        final double[] park = new double[stops];

        Values(List<Solution.Entry> entries) {
            for (Solution.Entry entry : entries) {
                int from = entry.column().from();
                int to = entry.column().to();
                if (from <= stops) {
                    drive[from][to] = entry.value();
                } else if (from == to) {
                    park[from - 2 * stops - 1] = entry.value();
                } else {
                    walk[from - stops - 1][to - stops - 1] = entry.value();
                }
            }
        }
    }
}

package io.lastmile.sa.fleet.pricing;

import io.lastmile.api.fleet.Break;
import io.lastmile.sa.fleet.tables.FleetModel;
import java.util.Arrays;

/**
 * A break in flat numbers.
 *
 * @param windows as {@link Calls#pairs}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Pause(double[] windows, double duration, double latest, boolean always, Break given) {
    static Pause[][] byType(FleetModel model) {
        return Arrays.stream(model.vehicles)
                .map(vehicle -> vehicle.type.breaks().stream()
                        .map(due -> new Pause(
                                Calls.pairs(due.windows()),
                                due.duration(),
                                due.latest() + FleetModel.SLACK,
                                due.isAlways(),
                                due))
                        .toArray(Pause[]::new))
                .toArray(Pause[][]::new);
    }
}

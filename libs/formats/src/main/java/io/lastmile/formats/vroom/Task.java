package io.lastmile.formats.vroom;

import io.lastmile.api.data.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * A job of a request, or one end of a shipment.
 *
 * @param type {@code job}, {@code pickup} or {@code delivery}
 * @param owner the job itself, or the shipment, which holds the skills and the priority
 */
record Task(String type, Field fields, Field owner) {
    static List<Task> allOf(Field request) {
        List<Task> tasks = new ArrayList<>();
        request.get("jobs").itemsOrNone().forEach(job -> tasks.add(new Task("job", job, job)));
        for (Field shipment : request.get("shipments").itemsOrNone()) {
            for (String type : List.of("pickup", "delivery")) tasks.add(new Task(type, shipment.get(type), shipment));
        }
        return tasks;
    }

    /** Ids are distinct only within one type. */
    String stopId() {
        return type + " " + Values.id(fields);
    }

    boolean isJob() {
        return type.equals("job");
    }

    /** A job's {@code amount} is the old name of its {@code delivery}. */
    boolean deliversAmount() {
        return !fields.get("delivery").isPresent() && !fields.get("pickup").isPresent();
    }

    /** The longest {@code setup} or {@code service} that it has for any type of vehicle. */
    double longest(String time) {
        Field byType = fields.get(time + "_per_type");
        return byType.names().stream()
                .mapToDouble(type -> byType.get(type).amount(0))
                .reduce(fields.get(time).amount(0), Math::max);
    }

    int priority() {
        if (owner.get("priority").count(0, 0) > 100)
            throw owner.get("priority").error("it is out of range. Give 0 to 100.");
        return owner.get("priority").count(0, 0);
    }
}

package io.lastmile.api.data;

import java.util.List;

/**
 * A field that a plugin's rule adds to the file format. In a spreadsheet, a field of the stops or of the vehicles is the
 * column of the same name.
 */
public final class RuleField {
    /** What has the field. */
    public enum Owner {
        INSTANCE,
        STOP,
        VEHICLE_TYPE
    }

    /** How a spreadsheet's cell is read. Later versions may add kinds. */
    public enum Kind {
        /** Yes or no. */
        FLAG,
        NUMBER,
        /** Such as "1h 30min". It is stored in the instance's unit of time. */
        DURATION,
        /** A time of day, stored in the same way. */
        TIME,
        TEXT
    }

    private final Owner owner;
    private final String name;
    private final Kind kind;

    private RuleField(Owner owner, String name, Kind kind) {
        this.owner = owner;
        this.name = name;
        this.kind = kind;
    }

    public static RuleField ofInstance(String name, Kind kind) {
        return new RuleField(Owner.INSTANCE, name, kind);
    }

    public static RuleField ofStops(String name, Kind kind) {
        return new RuleField(Owner.STOP, name, kind);
    }

    public static RuleField ofVehicleTypes(String name, Kind kind) {
        return new RuleField(Owner.VEHICLE_TYPE, name, kind);
    }

    public Owner owner() {
        return owner;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** Its value for each stop or vehicle type, in order; or the instance's one. A value need not be present. */
    public List<Field> in(Field instance) {
        List<Field> owners =
                switch (owner) {
                    case INSTANCE -> List.of(instance);
                    case STOP -> instance.get("stops").items();
                    case VEHICLE_TYPE -> instance.get("vehicleTypes").items();
                };
        return owners.stream().map(each -> each.get(name)).toList();
    }
}

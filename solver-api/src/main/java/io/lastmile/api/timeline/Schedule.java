package io.lastmile.api.timeline;

import io.lastmile.api.Place;
import java.util.ArrayList;
import java.util.List;

/** One person's day. It has at least one activity. */
public final class Schedule {
    private final String person;
    private final String title;
    private final String vehicle;
    private final String route;
    private final boolean passenger;
    private final List<Activity> activities;
    private final Figures figures;

    private Schedule(Builder from) {
        person = from.person;
        title = from.title;
        vehicle = from.vehicle;
        route = from.route;
        passenger = from.passenger;
        activities = List.copyOf(from.activities);
        figures = from.figures;
    }

    /** A day that starts at a place and a time. */
    public static Builder starting(String person, Place place, double time) {
        return starting(person, Activity.at(Activity.Kind.START, place).time(time));
    }

    public static Builder starting(String person, Activity.Builder first) {
        return new Builder(person).add(first.by(Activity.Mode.NONE));
    }

    /** Who it is for, such as "Aide" or "Route 2 (van)". */
    public String person() {
        return person;
    }

    /** Its heading in a report on the whole plan; by default the person. */
    public String title() {
        return title;
    }

    /** The id of the vehicle's type; empty where the family has no types. */
    public String vehicle() {
        return vehicle;
    }

    /** The name of its route's vehicle, such as "Route 2"; empty where the family has no such names. */
    public String route() {
        return route;
    }

    /** Whether this person rides along with the one whose schedule comes just before. */
    public boolean isPassenger() {
        return passenger;
    }

    public List<Activity> activities() {
        return activities;
    }

    /** The ids of the stops or orders that this person serves, in order. */
    public List<String> stops() {
        return activities.stream()
                .filter(activity -> activity.kind() != Activity.Kind.MEETING)
                .flatMap(activity -> activity.task().stream())
                .map(Task::id)
                .toList();
    }

    public double start() {
        return activities.get(0).leave();
    }

    public double end() {
        return activities.get(activities.size() - 1).leave();
    }

    public Figures figures() {
        return figures;
    }

    @Override
    public String toString() {
        return person + ": " + stops();
    }

    /** Collects a day's activities in order. */
    public static final class Builder {
        private final String person;
        private final List<Activity> activities = new ArrayList<>();
        private String title;
        private String vehicle = "";
        private String route = "";
        private boolean passenger;
        private Figures figures = Figures.NONE;

        private Builder(String person) {
            this.person = person;
            title = person;
        }

        public Builder title(String heading) {
            title = heading;
            return this;
        }

        public Builder add(Activity.Builder activity) {
            activities.add(activity.build(
                    activities.isEmpty()
                            ? Double.NaN
                            : activities.get(activities.size() - 1).leave()));
            return this;
        }

        public Builder vehicle(String typeId) {
            vehicle = typeId;
            return this;
        }

        public Builder route(String name) {
            route = name;
            return this;
        }

        public Builder passenger() {
            passenger = true;
            return this;
        }

        public Builder figures(Figures own) {
            figures = own;
            return this;
        }

        public Schedule build() {
            return new Schedule(this);
        }
    }
}

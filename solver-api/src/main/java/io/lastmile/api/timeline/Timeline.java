package io.lastmile.api.timeline;

import io.lastmile.api.Units;
import java.util.ArrayList;
import java.util.List;

/**
 * A valid plan played through: who does what, where and when, and the figures that follow. Every family gives its plans
 * in this form, and text, route sheets, pages and maps are made from it alone.
 */
public final class Timeline {
    private final Units units;
    private final List<Schedule> schedules;
    private final List<Skip> skipped;
    private final Figures figures;
    private final List<Breakdown> breakdowns;
    private final List<String> remarks;

    private Timeline(Builder from) {
        units = from.units;
        schedules = List.copyOf(from.schedules);
        skipped = List.copyOf(from.skipped);
        figures = from.figures;
        breakdowns = List.copyOf(from.breakdowns);
        remarks = List.copyOf(from.remarks);
    }

    public static Builder builder(Units units) {
        return new Builder(units);
    }

    public Units units() {
        return units;
    }

    public List<Schedule> schedules() {
        return schedules;
    }

    public List<Skip> skipped() {
        return skipped;
    }

    /** The key figures of the whole plan. */
    public Figures figures() {
        return figures;
    }

    public List<Breakdown> breakdowns() {
        return breakdowns;
    }

    /** Sentences that help to read the figures. */
    public List<String> remarks() {
        return remarks;
    }

    /** Collects the parts of a timeline, each kind in order. */
    public static final class Builder {
        private final Units units;
        private final List<Schedule> schedules = new ArrayList<>();
        private final List<Skip> skipped = new ArrayList<>();
        private final List<Breakdown> breakdowns = new ArrayList<>();
        private final List<String> remarks = new ArrayList<>();
        private Figures figures = Figures.NONE;

        private Builder(Units units) {
            this.units = units;
        }

        public Builder add(Schedule schedule) {
            schedules.add(schedule);
            return this;
        }

        public Builder add(Skip skip) {
            skipped.add(skip);
            return this;
        }

        public Builder add(Figures more) {
            figures = figures.with(more);
            return this;
        }

        public Builder add(Breakdown breakdown) {
            breakdowns.add(breakdown);
            return this;
        }

        public Builder remark(String sentence) {
            remarks.add(sentence);
            return this;
        }

        public Timeline build() {
            return new Timeline(this);
        }
    }
}

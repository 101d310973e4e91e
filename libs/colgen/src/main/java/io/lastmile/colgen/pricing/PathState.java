package io.lastmile.colgen.pricing;

import io.lastmile.colgen.master.Column;
import org.jspecify.annotations.Nullable;

/** What a partial path carries through enumeration beside its label. It must follow from the path alone. */
public interface PathState {
    /** Nothing, for a plain cost problem. */
    PathState NONE = new PathState() {
        @Override
        public PathState extend(int from, int to) {
            return this;
        }

        @Override
        public boolean isAsGoodAs(PathState other) {
            return true;
        }

        @Override
        public Column finish(Column path) {
            return path;
        }
    };

    /** After one more arc, where -1 is the terminal; null where the path is not worth going on with. */
    @Nullable
    PathState extend(int from, int to);

    /** Whether this is as good whatever follows. Both belong to paths over the same stops to the same node. */
    boolean isAsGoodAs(PathState other);

    /** A hash by which states are grouped. Only those with the same one are compared. */
    default int order() {
        return 0;
    }

    /** The column to list for a whole path; null where it is not needed. */
    @Nullable
    Column finish(Column path);
}

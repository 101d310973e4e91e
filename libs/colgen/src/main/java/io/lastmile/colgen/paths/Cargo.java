package io.lastmile.colgen.paths;

import io.lastmile.colgen.master.Column;
import org.jspecify.annotations.Nullable;

/** What a partial path carries through enumeration beside its label. It must follow from the path alone. */
public interface Cargo {
    /** Nothing, for a plain cost problem. */
    Cargo NONE = new Cargo() {
        @Override
        public Cargo extend(int from, int to) {
            return this;
        }

        @Override
        public boolean isAsGoodAs(Cargo other) {
            return true;
        }

        @Override
        public Column finish(Column path) {
            return path;
        }
    };

    /** After one more arc, where -1 is the terminal; null where the path is not worth going on with. */
    @Nullable
    Cargo extend(int from, int to);

    /** Whether this is as good whatever follows. Both belong to paths over the same stops to the same node. */
    boolean isAsGoodAs(Cargo other);

    /** The column to list for a whole path. */
    Column finish(Column path);
}

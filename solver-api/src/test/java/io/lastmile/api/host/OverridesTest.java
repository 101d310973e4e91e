package io.lastmile.api.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.data.InputException;
import org.junit.jupiter.api.Test;

class OverridesTest {
    @Test
    void aPathWithoutEndIsRefused() {
        assertThatThrownBy(() -> Lastmile.change(Toys.row(), "extras." + "a.".repeat(20_000) + "b=1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the path has 20002 parts");
    }

    @Test
    void aNumberBeyondADoubleDoesNotRemoveItsField() {
        assertThatThrownBy(() -> Lastmile.change(Toys.row(), "skipCost=" + "9".repeat(400)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too large");
    }

    /** A pattern that backtracks would take hours over it. */
    @Test
    void aLongRunOfDigitsMayBeText() {
        String name = "1".repeat(1_000_000) + "x";
        assertThat(Lastmile.change(Toys.row(), "name=" + name).get("name").text())
                .isEqualTo(name);
    }
}

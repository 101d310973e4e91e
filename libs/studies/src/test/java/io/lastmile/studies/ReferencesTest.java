package io.lastmile.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferencesTest {
    @TempDir
    Path folder;

    private References read(String text) throws IOException {
        return References.read(Files.writeString(folder.resolve("reference.csv"), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "instance,value\na,1.5\nb,infeasible",
                "\uFEFFBest known\r\nValue;Instance\r\n1,5; a\r\n;\r\n",
                "instance\tvalue\na\t1.5"
            })
    void readsFilesAsSpreadsheetsSaveThem(String text) throws IOException {
        assertThat(read(text).of("a")).isEqualTo(1.5);
        assertThat(read(text).of("b")).isNaN();
    }

    @Test
    void aBadValueIsNamedByItsLine() {
        assertThatThrownBy(() -> read("instance,value\na,about 3"))
                .hasMessageContaining("line 2: \"about 3\" is not a number");
        assertThatThrownBy(() -> read("a,3")).hasMessageContaining("no header");
    }
}

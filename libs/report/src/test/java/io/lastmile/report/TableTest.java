package io.lastmile.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void figuresAreSetRightAndEmptyColumnsLeftOut() {
        Table table = new Table("Stop", "Wait", "Cost");
        table.add("a", "", "5");
        table.add("b\u001B[2J", "", "12.25");
        assertThat(table.toText()).isEqualTo("Stop    Cost\na          5\nb?[2J  12.25\n");
    }

    @Test
    void textStaysTextInASpreadsheet() throws IOException {
        Table table = new Table("=1+1", "-2.5", "@x", "a,b");
        StringWriter csv = new StringWriter();
        table.writeCsv(csv);
        assertThat(csv).hasToString("'=1+1,-2.5,'@x,\"a,b\"\n");
    }
}

package io.lastmile.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.report.PhoneNumbers.Part;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhoneNumbersTest {
    private static String links(PhoneNumbers column, String cell) {
        List<Part> parts = column.split(cell);
        assertThat(parts.stream().map(Part::text).collect(Collectors.joining())).isEqualTo(cell);
        return parts.stream()
                .map(Part::link)
                .collect(Collectors.joining())
                .replace("tel:", " ")
                .strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Phone        | 4155550123                            | 4155550123
            Phone        | 415-555-0123 x12                      | 4155550123
            Phone        | 415-555-0123x12                       | 4155550123
            Phone        | 01632 960123 / 07700 900123           | 01632960123 07700900123
            Phone        | 01632 960123, 07700 900123            | 01632960123 07700900123
            Phone        | 07700 900123;ext=*21*                 | 07700900123
            Telefon      | 030 / 23125 000                       | 03023125000
            Телефон      | 8 (495) 123-45-67                     | 84951234567
            Zzz          | +44 (0)20 7946 0018                   | +442079460018
            Zzz          | (415) 555-0123                        | 4155550123
            Zzz          | 555-0100                              | 5550100
            Zzz          | 01.99.00.12.34                        | 0199001234
            Zzz          | ٠١٦٣٢٩٦٠١٢٣                           | 01632960123
            Notes        | Gate 0042. Call 07700 900123 first    | 07700900123
            Notes        | Tel:07700900123.                      | 07700900123
            Notes        | Between 08:00-09:30, on 01.02.2026    | ''
            Notes        | Open 0800-1700                        | ''
            Contact      | Since 2026-03-09                      | ''
            Zzz          | 09/03/2026 08:00                      | ''
            Zzz          | 02134-1234                            | ''
            Zzz          | 4006381333931                         | ''
            Zzz          | +52.5123456                           | ''
            Zzz          | INV-0123456789                        | ''
            Order number | 0123456789                            | ''
            """)
    void numbersAreFoundByTheHeadingOrByTheirForm(String heading, String cell, String dialled) {
        assertThat(links(new PhoneNumbers(heading, List.of(cell)), cell)).isEqualTo(dialled);
    }

    @Test
    void bareDigitsDialAmongPhoneNumbers() {
        assertThat(links(new PhoneNumbers("Zzz", List.of("(415) 555-0123", "4155550124")), "4155550124"))
                .isEqualTo("4155550124");
    }
}

package dev.trivet.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trivet.scale.Protocols;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrozenScalesTest {
  @ParameterizedTest
  @CsvSource({
    "mt-sics, 0, 0, 0, ''",
    "mt-sics, 0.4, 0, 0.3, ''",
    "mt-sics, 2, 0, 0, ''",
    "mt-sics, 2, 0, 3, 2",
    "hx711, 30, 0, 0, 23",
    "hx711, 0, 0, 0, 123"
  })
  void onlyAScaleThatOughtToFlickerIsBlamed(
      String protocol, double first, double second, double third, String blamed) {
    List<Report> reports =
        Stream.of(first, second, third)
            .map(steps -> new Report(null, 10.0, 0.0, steps, 1.0, "g", null, List.of()))
            .toList();

    List<Report> judged =
        FrozenScales.named(reports, Collections.nCopies(3, Protocols.named(protocol, null)));

    assertThat(
            IntStream.range(0, 3)
                .filter(scale -> judged.get(scale).problem() != null)
                .mapToObj(scale -> Integer.toString(scale + 1))
                .collect(Collectors.joining()))
        .isEqualTo(blamed);
  }
}

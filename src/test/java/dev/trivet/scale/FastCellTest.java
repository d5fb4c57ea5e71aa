package dev.trivet.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trivet.text.Words;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Converters that send hundreds of counts a second, signed or offset. */
class FastCellTest {
  private static final String COUNTS = "184210\t-52977\t90412\n";
  private static final String SICS = "S S    41.2870 g\r\n";
  private static final long AT_600_HZ = 1667;

  @ParameterizedTest
  @CsvSource({
    "hx711, 1667, 1", "hx711, 500, 1", "hx711, 16000, 32", "hx711, 12500, 1",
    "hx711, 100000, 200", "hx711, 500000, 300", "mt-sics, 1667, 1", "mt-sics, 16000, 32"
  })
  void aFastCellStartsWithNothingRefused(String protocol, long pauseMicros, int framesARead) {
    String read = (protocol.equals("hx711") ? COUNTS : SICS).repeat(framesARead);

    Bench bench = new Bench(protocol).every(pauseMicros, read, 3_000_000 / pauseMicros);

    assertThat(bench.frames).hasSizeGreaterThan(200).allMatch(Seen::hasWeight);
  }

  @Test
  void aHostThatReadsLateWhileItStartsLosesNothing() {
    Bench bench =
        new Bench("hx711")
            .receive(COUNTS.repeat(300))
            .every(AT_600_HZ, COUNTS, 200)
            .every(800_000, COUNTS.repeat(480), 1)
            .every(AT_600_HZ, COUNTS, 1500);

    assertThat(bench.frames).hasSize(2480).allMatch(Seen::hasWeight);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.6, 1.2})
  void aBalancesBacklogIsRefusedBeforeItsRateIsLearned(double afterS) {
    Bench bench = new Bench("mt-sics").stream(SICS.repeat(2), afterS).pass(0.1);

    bench.receive(SICS.repeat(200));

    assertThat(bench.frames)
        .filteredOn(seen -> seen.flaw() == Flaw.BACKLOG)
        .hasSizeGreaterThanOrEqualTo(160);
    assertThat(bench.pass(0.5).stream(SICS.repeat(2), 0.1).last().hasWeight()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"30, 0", "144, 0", "180, 165", "1200, 1185"})
  void aStallCostsOnlyFramesThatAreTooOld(int framesLate, int leastRefused) {
    Bench bench = new Bench("hx711").every(AT_600_HZ, COUNTS, 1900);
    bench.frames.clear();

    bench.every(framesLate * AT_600_HZ, COUNTS.repeat(framesLate), 1);
    long refused = bench.frames.stream().filter(seen -> seen.flaw() == Flaw.BACKLOG).count();
    bench.frames.clear();
    bench.every(AT_600_HZ, COUNTS, 900);

    assertThat(refused).isBetween((long) leastRefused, leastRefused == 0 ? 0L : framesLate);
    assertThat(bench.frames).allMatch(Seen::hasWeight);
  }

  @Test
  void aCellThatOnlyPausedHasNoBacklog() {
    Bench bench = new Bench("hx711").every(AT_600_HZ, COUNTS, 1900).pass(1);

    assertThat(bench.every(AT_600_HZ, COUNTS, 600).frames).allMatch(Seen::hasWeight);
  }

  @ParameterizedTest
  @CsvSource({
    "-5000, 0, weight", "-5000, 8388607, overload", "-5000, -8388608, underload",
    "90412, 0, weight", "8000000, 8388607, overload", "8000000, 0, underload",
    "8388620, 8388607, weight", "8388620, 8388608, weight", "8388620, 16777214, weight",
    "8388620, 16777215, overload", "8388620, 0, underload", "8388620, 1, weight"
  })
  void theRailsOfSignedAndOfOffsetCountsAreToldApart(long usual, long counts, String kind) {
    Bench bench = new Bench("hx711").every(AT_600_HZ, usual + "\n", 10).receive(counts + "\n");

    assertThat(bench.frames.subList(0, 10)).allMatch(seen -> seen.grams() == usual);
    assertThat(Words.label(bench.last().kind())).isEqualTo(kind);
    assertThat(bench.last().grams())
        .isEqualTo((Double) (kind.equals("weight") ? counts : Double.NaN));
  }

  @Test
  void aGarbledLineDoesNotHideASignedConvertersRail() {
    Bench bench =
        new Bench("hx711")
            .every(AT_600_HZ, "904120\n", 10)
            .every(AT_600_HZ, "9044120\n904120\n", 10)
            .receive("8388607\n");

    assertThat(bench.last().kind()).isEqualTo(Frame.Kind.OVERLOAD);
    assertThat(bench.receive("0\n").last().hasWeight()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'  1   -2.50 ;3,' | weight | -2.5",
        "t=5, cell_2 : +7 | weight | 7",
        "NaN;7 | weight | 7",
        "1 -ovf | error | NaN",
        "1, ,3 | other | NaN",
        ",1,2 | other | NaN",
        "1 2.12345 | other | NaN",
        "1 12345678901 | other | NaN",
        "1 2-3 | other | NaN",
        "A:1 B: ,C:3 | other | NaN",
        "1 2 g | other | NaN"
      })
  void aLineIsReadOnlyIfEveryFieldIsAValue(String line, String kind, Double counts) {
    List<Seen> seen = Seen.decode(Protocols.column(2), line + "\n");

    assertThat(Words.label(seen.get(0).kind())).isEqualTo(kind);
    assertThat(seen.get(0).grams()).isEqualTo(counts);
  }
}

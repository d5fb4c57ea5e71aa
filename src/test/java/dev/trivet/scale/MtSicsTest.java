package dev.trivet.scale;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.Needs;
import dev.trivet.scale.Frame.Kind;
import dev.trivet.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MtSicsTest {
  private record Seen(Kind kind, double grams, double stepG) {}

  private static List<Seen> decode(String... reads) {
    FrameDecoder decoder = new FrameDecoder(new MtSics());
    List<Seen> seen = new ArrayList<>();
    for (String read : reads) {
      decoder.decode(
          read.getBytes(ISO_8859_1), f -> seen.add(new Seen(f.kind(), f.grams(), f.stepG())));
    }
    return seen;
  }

  @ParameterizedTest
  @CsvSource({
    "'S S    41.2873 g', STABLE, 41.2873, 1e-4",
    "'S D   -63.918  g', UNSTABLE, -63.918, 1e-3",
    "'S S    41287.3 mg', STABLE, 41.2873, 1e-4",
    "'S N    206.436 ct', UNSTABLE, 41.2872, 2e-4",
    "'S S       5210 g', STABLE, 5210, 1"
  })
  void aWeightComesInGramsWithItsStep(String line, Kind kind, double grams, double stepG) {
    Seen seen = decode(line + "\r\n").get(0);

    assertThat(seen.kind()).isEqualTo(kind);
    assertThat(seen.grams()).isCloseTo(grams, within(1e-9));
    assertThat(seen.stepG()).isCloseTo(stepG, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "'S S  Error 15b', ERROR",
    "'T S    23.5108 g', ACK",
    "'S S        253 pcs', OTHER",
    "'S S    41.28.3 g', OTHER",
    "'S S    41.2873', OTHER",
    "'S S     4S S    41.2873 g', OTHER",
    "'1.2873 g', OTHER",
    "'S S 9999999999999999999999 g', OTHER",
    "'S +', OVERLOAD",
    "'ES', ERROR"
  })
  void whatOnlyLooksLikeAWeightIsNone(String line, Kind kind) {
    assertThat(decode(line + "\r\n")).containsExactly(new Seen(kind, Double.NaN, Double.NaN));
  }

  @Test
  void flowControlBytesAreNotPartOfAFrame() {
    assertThat(decode("\0S S    41.\u001328\u001173 g\r\n"))
        .extracting(Seen::grams)
        .containsExactly(41.2873);
  }

  @Test
  void theEndOfAnEndlessLineIsNoFrame() {
    assertThat(decode("x".repeat(2 * FrameDecoder.LONGEST_LINE), "S S 1.0 g\r\n", "S S 2.0 g\r\n"))
        .extracting(Seen::grams)
        .containsExactly(Double.NaN, Double.NaN, 2.0);
  }

  @Property(seed = "21", tries = 500)
  void damagedFramesNeverThrowAndDecodeTheSameHoweverTheyAreCut(@ForAll long seed) {
    Random random = new Random(seed);
    char[] stream = "S S    41.2873 g\r\nS I\r\nS D    -0.0007 mg\r\n".repeat(4).toCharArray();
    for (int damage = random.nextInt(12); damage > 0; damage--) {
      stream[random.nextInt(stream.length)] =
          (char) random.nextInt(random.nextBoolean() ? 256 : 64);
    }
    String text = new String(stream);
    int cut = random.nextInt(text.length());

    assertThat(decode(text.substring(0, cut), text.substring(cut)))
        .isNotEmpty()
        .isEqualTo(decode(text));
  }

  @Test
  void everySharedFrameDecodesAsListed() throws IOException {
    List<String[]> rows =
        Files.readAllLines(Needs.sharedCase("frames.tsv")).stream()
            .map(row -> row.split("\t", -1))
            .filter(row -> row[0].equals("mt-sics"))
            .toList();

    assertThat(rows).isNotEmpty();
    for (String[] row : rows) {
      Seen seen = decode(row[1].replace("\\r\\n", "\r\n")).get(0);
      assertThat(Words.label(seen.kind())).as(row[1]).isEqualTo(row[2]);
      assertThat(seen.grams())
          .as(row[1])
          .isCloseTo(row[3].isEmpty() ? Double.NaN : Double.parseDouble(row[3]), within(1e-9));
    }
  }
}

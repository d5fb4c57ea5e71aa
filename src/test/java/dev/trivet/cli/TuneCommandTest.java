package dev.trivet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.Needs;
import dev.trivet.Paper;
import dev.trivet.text.Words;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuneCommandTest {
  private static final String EXAMPLE = "docs/examples/twenty-parts.csv";

  @TempDir Path folder;

  /** Pastes the printed lines into a configuration, and replays with it. */
  private List<JsonObject> replayTuned(Object recording, String repeatability) throws IOException {
    Invocation tune =
        Invocation.typed(
            "tune --radius 80 --limit 1.5 --repeatability " + repeatability, recording);
    assertThat(tune.status()).as(tune.err()).isZero();
    return replay(recording, tune.out().substring(tune.out().indexOf("    #")));
  }

  private List<JsonObject> replay(Object recording, String lines) throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("tuned.yaml"),
            "part-types: { arm: { limit-gmm: 1.5 } }\n"
                + "stations:\n"
                + "  s1:\n"
                + "    radius-mm: 80\n"
                + "    part-type: arm\n"
                + lines);
    return Invocation.typed("replay --json --station s1 --config", config, recording).results();
  }

  /**
   * The paper's part, again and again. For the first 0.6 s friction hides this share of its
   * unbalance.
   */
  private Path steps(int parts, double hidden) throws IOException {
    Random random = new Random(9);
    StringBuilder rows = new StringBuilder("time,station,scale,grams\n");
    for (int tick = -40; tick < 3 * parts * 70; tick++) {
      int placement = Math.floorDiv(tick, 70);
      for (int scale = 0; scale < 3; scale++) {
        double grams = 2e-4 * random.nextGaussian();
        if (tick >= 0 && tick % 70 < 60) {
          double share = Paper.grams(Paper.TABLE_1.get(placement % 3), scale);
          double early = tick % 70 < 12 ? hidden * (16.4802 / 3 - share) : 0;
          grams += share + early + 0.01 * Math.floorDiv(placement % 9, 3);
        }
        rows.append(Words.format("%.2f,s1,%d,%.5f\n", 2 + tick / 20.0, scale + 1, grams));
      }
    }
    return Files.writeString(folder.resolve("steps.csv"), rows);
  }

  /** The early readings are steady and sum to the right mass, so no scatter gives them away. */
  @Test
  void aWindowThatEndsOnAFalseRestIsNotChosen() throws IOException {
    assertThat(replayTuned(steps(20, 0.2), "1mg"))
        .hasSize(20)
        .allSatisfy(
            result -> assertThat(result.getDouble("unbalance_gmm")).isCloseTo(1.201, within(0.04)));
  }

  /** The user's own settings end on the false rest, so they cannot be what others are held to. */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.04, 0.08})
  void speedIsNotBoughtWithCoverageEvenIfThePresentSettingsDo(double hidden) throws IOException {
    Path file = steps(24, hidden);
    assertThat(
            covered(
                replay(
                    file,
                    "    stability: { window-s: 0.3, spread-g: 0.003, slope-g-per-s: 0.01 }\n")))
        .isLessThan(20);

    JsonObject tuned =
        Invocation.typed(
                "tune --json --station s1 --repeatability 1mg --config",
                folder.resolve("tuned.yaml"),
                file)
            .result();

    assertThat(tuned.getJsonObject("present").getInteger("covered")).isLessThan(20);
    assertThat(tuned.getInteger("covered")).isGreaterThanOrEqualTo(23);
    String lines =
        Words.format(
            "    stability: { window-s: %s, spread-g: %s, slope-g-per-s: %s }\n",
            tuned.getDouble("window_s"),
            tuned.getDouble("spread_g"),
            tuned.getDouble("slope_g_per_s"));
    assertThat(covered(replay(file, lines))).isGreaterThanOrEqualTo(22);
  }

  private static long covered(List<JsonObject> results) {
    return results.stream()
        .filter(
            result ->
                Math.abs(result.getDouble("unbalance_gmm") - 1.201)
                    <= result.getDouble("uncertainty_gmm"))
        .count();
  }

  private static double cycleS(List<JsonObject> results) {
    return results.stream()
            .flatMap(result -> Http.objects(result.getJsonArray("orientations")).stream())
            .mapToDouble(orientation -> orientation.getDouble("settling_s"))
            .sum()
        / results.size();
  }

  @Test
  void thePrintedLinesReplayToTheFiguresThatWereClaimed() throws IOException {
    JsonObject claimed =
        Invocation.typed("tune --json --radius 80 --limit 1.5 --repeatability 0.0001", EXAMPLE)
            .result();
    List<JsonObject> tuned = replayTuned(EXAMPLE, "0.1mg");

    assertThat(tuned)
        .hasSize(20)
        .noneMatch(result -> result.getString("verdict").equals("invalid"));
    assertThat(cycleS(tuned))
        .isCloseTo(claimed.getDouble("cycle_s"), within(1e-6))
        .isLessThan(0.8 * cycleS(replay(EXAMPLE, "")));
    assertThat(tuned.get(19).getJsonObject("budget").getDouble("repeatability_g"))
        .isCloseTo(claimed.getDouble("repeatability_g"), within(1e-6))
        .isLessThan(1e-4);
  }

  /**
   * Loads arrive at once, with white noise of 0.2 mg at 20 readings a second. A window of w seconds
   * has 20 w + 1 readings, which its ramp of weights makes worth 27/32 as many, and 120 parts show
   * a sigma to within 1.063 times. So 0.06 mg needs 14.9 readings, or 0.69 s, and 0.04 mg needs
   * 33.5, or 1.62 s.
   */
  @ParameterizedTest
  @CsvSource({"0.06mg, 0.69", "0.04mg, 1.62"})
  void theWindowIsAsLongAsTheNoiseNeeds(String repeatability, double windowS) throws IOException {
    Path file = steps(120, 0);
    JsonObject tuned =
        Invocation.typed("tune --json --radius 80 --repeatability " + repeatability, file).result();

    System.out.println("tune: " + tuned.getDouble("window_s") + " s, by hand " + windowS);
    assertThat(tuned.getInteger("measured")).isEqualTo(120);
    assertThat(tuned.getDouble("window_s") / windowS).isBetween(0.75, 1.25);
    assertThat(tuned.getDouble("cycle_s") / 3).isCloseTo(tuned.getDouble("window_s"), within(0.15));
  }

  /** A repeatability that asks little leaves only the comparison of unbalances to hold it back. */
  @ParameterizedTest
  @ValueSource(strings = {"clean", "balanced", "rough", "slips", "creep", "lab", "markers"})
  void evenTheLoosestTuningGivesNoWrongVerdictAndAnHonestUncertainty(String name)
      throws IOException {
    List<JsonObject> results = replayTuned(Needs.sharedCase("recordings/" + name + ".csv"), "1mg");
    List<String[]> truths = Needs.sharedRows("recordings/" + name + ".truth.csv");
    int complete = 0;
    int covered = 0;
    assertThat(results).hasSameSizeAs(truths);
    for (int part = 0; part < results.size(); part++) {
      JsonObject result = results.get(part);
      double gmm = Double.parseDouble(truths.get(part)[4]);
      assertThat(result.getString("verdict").equals("invalid"))
          .isEqualTo(truths.get(part)[1].equals("0"));
      assertThat(result.getString("verdict")).isNotEqualTo(gmm > 1.5 ? "pass" : "fail");
      if (result.getValue("unbalance_gmm") != null) {
        complete++;
        covered +=
            Math.abs(result.getDouble("unbalance_gmm") - gmm) <= result.getDouble("uncertainty_gmm")
                ? 1
                : 0;
      }
    }

    System.out.println(
        Words.format(
            "tune: %s, %.2f s, %d of %d covered", name, cycleS(results), covered, complete));
    assertThat(covered).isGreaterThanOrEqualTo((int) Math.ceil(0.9 * complete));
  }

  /** The example as converters would send it, with a count for each 0.1 mg. */
  @Test
  void rawCountsAreTunedInGrams() throws IOException {
    Path calibration = Plate.of(Plate.USUAL, 1e-4, 1e-4, 1e-4).calibrate(folder);
    List<String> rows = new ArrayList<>(Files.readAllLines(Path.of(EXAMPLE)));
    rows.subList(1, rows.size()).replaceAll(row -> row.replaceFirst("\\.(\\d{4})$", "$1"));
    Path counts = Files.write(folder.resolve("counts.csv"), rows);

    JsonObject tuned =
        Invocation.typed("tune --json --repeatability 0.1mg --calibration", calibration, counts)
            .result();

    assertThat(tuned.getJsonObject("present").getDouble("spread_g")).isCloseTo(1e-3, within(1e-6));
    assertThat(tuned.getDouble("spread_g")).isBetween(3e-4, 1e-2);
    assertThat(tuned.getDouble("slope_g_per_s")).isBetween(1e-4, 1e-2);
    assertThat(tuned.getDouble("repeatability_bound_g")).isBetween(2e-5, 1e-4);
    assertThat(tuned.getInteger("measured")).isEqualTo(20);
  }

  @Test
  void whatCannotBeTunedSaysWhy() throws IOException {
    List<String> lines = Files.readAllLines(Path.of(EXAMPLE));
    Path empty = Files.write(folder.resolve("empty.csv"), lines.subList(0, 30));
    Path two =
        Files.writeString(folder.resolve("two.csv"), String.join("\n", lines) + "\n1,s2,1,0\n");

    Invocation.typed("tune --radius 80 --repeatability 0.01mg", EXAMPLE)
        .assertRefused(
            "no setting is shown to keep a repeatability of 0.01 mg",
            "the best that measures every part");
    Invocation.typed("tune --radius 80 --repeatability 1mg", empty)
        .assertRefused("no setting measures any part");
    Invocation.typed("tune --radius 80 --repeatability 1mg", two).assertRefused("several stations");
    Invocation.typed("tune --radius 80 --repeatability 1mm", EXAMPLE)
        .assertRefused("unknown unit 'mm'");
    assertThat(
            Invocation.typed("tune --config conf/trivet.yaml --station s1 --repeatability 1mg", two)
                .status())
        .isZero();
  }
}

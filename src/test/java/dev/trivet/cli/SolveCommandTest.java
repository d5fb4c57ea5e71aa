package dev.trivet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.Paper;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  private static final Path TABLE_1 = Path.of("docs/examples/one-part.csv");
  private static final Path TABLE_2 = Path.of("docs/examples/five-runs.csv");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.csv"), text);
  }

  private static Invocation solve(Path file, Object... flags) {
    return Invocation.of(
        Stream.concat(Stream.of("solve", file, "--radius", 80, "--json"), Stream.of(flags))
            .toArray());
  }

  /** The expected figures were recomputed from the paper's table, and hold to every digit shown. */
  @Test
  void theCircleMethodGivesThePapersTable1() {
    Invocation run = solve(TABLE_1, "--method", "circle");
    JsonObject fixture = run.result().getJsonObject("fixture");

    assertThat(run.status()).isZero();
    assertThat(run.result().getString("verdict")).isEqualTo("measured");
    assertThat(run.result().getDouble("eccentricity_mm"))
        .isCloseTo(Paper.ECCENTRICITY_MM, within(5e-9));
    assertThat(run.result().getDouble("angle_deg")).isCloseTo(196.57, within(0.005));
    assertThat(fixture.getDouble("offset_x_mm")).isCloseTo(-0.002484, within(5e-7));
    assertThat(fixture.getDouble("offset_y_mm")).isCloseTo(-0.203536, within(5e-7));
    assertThat(fixture.getDouble("dtheta2_deg")).isCloseTo(0.2485848, within(5e-8));
    assertThat(fixture.getDouble("dtheta3_deg")).isCloseTo(-0.2583099, within(5e-8));
  }

  @Test
  void autoAgreesOnTable1AndFindsItsRealTurns() {
    JsonObject result = solve(TABLE_1).result();
    JsonArray orientations = result.getJsonArray("orientations");

    assertThat(result.getDouble("eccentricity_mm")).isCloseTo(0.072873, within(3e-6));
    assertThat(orientations.getJsonObject(1).getDouble("fitted_turn_deg"))
        .isCloseTo(98, within(0.5));
    assertThat(orientations.getJsonObject(2).getDouble("fitted_turn_deg"))
        .isCloseTo(230, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "circle, 16.4887, 0.0796626, 1.313533",
    "circle, 16.4911, 0.0815467, 1.344795",
    "auto, 16.4887, 0.0796626, 1.313533"
  })
  void repeatsGiveThePapersTable2(String method, String trueMass, double mm, double gmm)
      throws IOException {
    JsonObject result =
        solve(file(Files.readString(TABLE_2).replace("16.4887", trueMass)), "--method", method)
            .result();

    assertThat(result.getDouble("eccentricity_mm")).isCloseTo(mm, within(5e-8));
    assertThat(result.getDouble("unbalance_gmm")).isCloseTo(gmm, within(5e-7));
    assertThat(result.getJsonObject("friction").getString("method")).isEqualTo("repeats");
  }

  @Test
  void theFittedCoefficientCanBePastedAndCorrectsASingleRun() throws IOException {
    Invocation fit = Invocation.of("friction", TABLE_2, "--radius", 80);
    Path config =
        Files.writeString(
            folder.resolve("c.yaml"), "stations:\n  s1:\n    radius-mm: 80\n" + fit.out());
    Path firstRun = file(String.join("\n", Files.readAllLines(TABLE_2).subList(0, 4)));

    assertThat(fit.out()).contains("coefficient-per-g: 9.855");
    // 0.07287227 / (1 - 9.855 · 0.0085)
    assertThat(
            Invocation.of("solve", firstRun, "--config", config, "--json")
                .result()
                .getDouble("eccentricity_mm"))
        .isCloseTo(0.0795347, within(2e-7));
    assertThat(Invocation.of("friction", TABLE_1, "--radius", 80).err())
        .contains("line 2", "no true mass");
  }

  @ParameterizedTest
  @CsvSource({"1.5, pass, 0", "1.205, undecided, 1", "1.0, fail, 1"})
  void theExitStatusFollowsTheVerdict(double limit, String verdict, int status) {
    Invocation run = solve(TABLE_1, "--limit", limit);

    assertThat(run.result().getString("verdict")).isEqualTo(verdict);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void theTableShowsTheCorrectionAndTheBudgetWithPointsInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      // G6.3 at 15,000 rpm allows 9549.3 · 6.3 · 0.0164802 / 15000 = 0.0661 g·mm.
      assertThat(
              Invocation.of(
                      "solve",
                      TABLE_1,
                      "--radius",
                      80,
                      "--grade",
                      6.3,
                      "--rpm",
                      15_000,
                      "--correction-radius",
                      20)
                  .out())
          .contains(
              "fail",
              "1.2010",
              "0.0661",
              "60 mg at a radius of 20 mm",
              "remove it at 196.6",
              "repeatability 0.004");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void anInvalidPartSpoilsNoOtherAndItsNameStaysText() throws IOException {
    String rows = "%1$s,5.5242,5.4694,5.4866\n%1$s,5.5304,5.4783,5.4715\n";
    Path file =
        file(
            "part,w1,w2,w3\n"
                + rows.replace("%1$s", "a\u001b[2J")
                + rows.replace("%1$s", "b")
                + "b,5.5122,5.4872,5.4808\n");
    Invocation run = solve(file, "--limit", 1.5);

    assertThat(run.results())
        .extracting(result -> result.getString("verdict"))
        .containsExactly("invalid", "pass");
    assertThat(run.err()).contains("in.csv, line 2: The part has 2 orientations");
    assertThat(Invocation.of("solve", file, "--radius", 80).out()).contains("a?[2J");
  }

  @ParameterizedTest
  @CsvSource({"auto, undecided, identical", "circle, invalid, fix no circle"})
  void threeIdenticalRowsNeverPass(String method, String verdict, String reason)
      throws IOException {
    JsonObject result =
        solve(
                file("w1,w2,w3\n" + "5.5242,5.4694,5.4866\n".repeat(3)),
                "--limit",
                1.5,
                "--method",
                method)
            .result();

    assertThat(result.getString("verdict")).isEqualTo(verdict);
    assertThat(result.getString("reason")).contains(reason);
    assertThat(result.getValue("angle_deg")).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          w1,w2/1,2                               | line 1: the column 'w3' is missing
          1,2,3/4,5,6                             | line 1: there is no header
          ``                                      | line 1: the file is empty
          w1,w2,w3                                | there are no readings
          w1,w2,w3,W1/1,2,3,4                     | 'w1' appears twice
          w1 (oz),w2,w3/1,2,3                     | the unit of the column 'w1 (oz)' is not known
          w1,w2,w3/1,2,3/1,NaN,3                  | line 3: w2 'NaN' is not a number
          w1,w2,w3/1,2,Infinity                   | line 2: w3 'Infinity' is not a number
          w1,w2,w3/1,2,1e999999999                | line 2: w3 '1e999999999' is out of range
          w1,w2,w3/1,2,1e30                       | is out of range
          w1,w2,w3/1,2                            | line 2: w3 is empty
          w1,w2,w3/5,5242,5,4694,5,4866           | decimal commas need semicolons
          w1,w2,w3/"5,524",5.469,5.486            | could be a decimal or a number of thousands
          w1,w2,w3/"1,2,3                         | line 2: a quote is not closed
          w1,w2,w3,true_mass/1,2,3,6/1,2,3,7      | line 3: true_mass '7' differs
          w1,w2,w3,true_mass/1,2,3,-6             | must be greater than 0
          """)
  void aBadFileIsRefusedWithItsPlaceAndCause(String rows, String message) throws IOException {
    Invocation run = solve(file(rows.replace('/', '\n')));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("in.csv", message);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--radius -80, --radius: must be greater than 0",
    "--radius NaN, --radius: must be greater than 0",
    "--radius wide, --radius",
    "--radius 80 --limit 0, --limit: must be greater than 0",
    "--radius 80 --grade 2.5, --rpm",
    "--radius 80 --method oval, oval",
    "--radius 80 --limt 1, --limit",
    "--config conf/trivet.yaml --radius 80, leave out",
    "--config nowhere.yaml, nowhere.yaml: there is no such file",
    "--json, --radius"
  })
  void aBadFlagIsNamed(String flags, String message) {
    Invocation run = Invocation.of((Object[]) ("solve " + TABLE_1 + " " + flags).split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          w1,w2,w3/0,0,0/0,0,0/0,0,0                                | no load
          w1,w2,w3/-5.1,-5.2,-5.3/-5.2,-5.3,-5.1/-5.3,-5.1,-5.2     | no load
          w1,w2,w3,angle/5.1,5.2,5.3,0/5.2,5.3,5.1,360/5.3,5.1,5.2,9 | fewer than 3 different angles
          """)
  void readingsThatCannotBeOfAPartAreInvalid(String rows, String reason) throws IOException {
    assertThat(solve(file(rows.replace('/', '\n'))).result().getString("reason")).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          UTF-8    | \uFEFFw1,w2,w3/5.5242,5.4694,5.4866/5.5304,5.4783,5.4715/5.5122,5.4872,5.4808
          UTF-16   | W1\tW2\tW3/5.5242\t5.4694\t5.4866/5.5304\t5.4783\t5.4715/5.5122\t5.4872\t5.4808/
          UTF-16LE | w1,w2,w3/5.5242,5.4694,5.4866/5.5304,5.4783,5.4715/5.5122,5.4872,5.4808
          Cp1252   | Prüfung;;//w1;w2;w3/5,5242;5,4694;5,4866/;;/5,5304;5,4783;5,4715/5,5122;5,4872;5,4808
          UTF-8    | w3 [mg], W1 (g) ,w2_g/"5,486.6", 5.5242 ,5.4694 g/5471.5,5.5304,5.4783/5480.8,5.5122,5.4872
          UTF-8    | w1,w2,w3,/5.524200000000001,5.4694,5.4866,/# note/5.5304,5.4783,5.4715,/5.5122,5.4872,5.4808,
          """)
  void aFileReadsTheSameHoweverItWasSaved(String charset, String rows) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.csv"), rows.replace("/", "\r\n"), Charset.forName(charset));
    JsonObject result = solve(file).result();
    JsonObject clean = solve(TABLE_1).result();

    for (String field : List.of("unbalance_gmm", "uncertainty_gmm", "orientations")) {
      assertThat(result.getValue(field)).isEqualTo(clean.getValue(field));
    }
  }

  @Test
  void aNameSpeltWithSeparateAccentsIsTheSamePart() throws IOException {
    String rows = Files.readString(TABLE_2).replace("arm", "flügel").replaceFirst("ü", "u\u0308");

    assertThat(solve(file(rows)).result().getString("part")).isEqualTo("flügel");
  }

  @Test
  void aMisspeltOptionalColumnIsPointedOut() throws IOException {
    assertThat(solve(file(Files.readString(TABLE_2).replace("true_mass", "true_mas"))).err())
        .contains("'true_mas' is not used; did you mean 'true_mass'?");
  }

  @Test
  void aToolingFileIsNamedInTheResultAndOneThatWasEditedIsRefused() throws IOException {
    Path tooling = folder.resolve("tooling.json");
    Invocation made =
        Invocation.of(
            "tooling",
            "docs/examples/index-test.csv",
            "--radius",
            80,
            "--write",
            tooling,
            "--json");
    made.assertFigures("unbalance_gmm=0.3 angle_deg=9e1 runout_mm=0.004 turns=anticlockwise");
    String summed =
        Files.readString(Path.of("docs/examples/index-test.csv")) + "Total,3240,168,168,168\n";
    assertThat(
            Invocation.of("tooling", file(summed), "--radius", 80, "--json")
                .result()
                .getString("id"))
        .isEqualTo(made.result().getString("id"));
    Object[] solve = {
      "solve", "docs/examples/one-part.csv", "--radius", 80, "--tooling", tooling, "--json"
    };

    assertThat(Invocation.of(solve).result().getJsonObject("tooling").getString("id"))
        .isEqualTo(made.result().getString("id"));
    Files.writeString(tooling, Files.readString(tooling).replace("anticlockwise", "clockwise"));
    Invocation.of(solve).assertRefused("tooling.json, line 2", "the figures have changed");
    Invocation.of("tooling", "docs/examples/one-part.csv", "--radius", 80)
        .assertRefused("seat_angle");
    Invocation.of(
            "tooling",
            Files.write(
                folder.resolve("one.csv"),
                Files.readAllLines(Path.of("docs/examples/index-test.csv")).subList(0, 4)),
            "--radius",
            80)
        .assertRefused("one.csv", "has one seating");
  }
}

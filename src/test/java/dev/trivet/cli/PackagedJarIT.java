package dev.trivet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.trivet.Needs;
import dev.trivet.Paper;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the jar by itself, away from the checkout. */
class PackagedJarIT {
  @TempDir Path folder;

  private Process process;

  private void start(String... arguments) throws IOException {
    Files.copy(Path.of("target/trivet.jar"), folder.resolve("trivet.jar"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "trivet.jar"));
    command.addAll(List.of(arguments));
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
  }

  @AfterEach
  void stop() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  private String errors() throws IOException {
    return Files.readString(folder.resolve("err"));
  }

  private List<JsonObject> printed() throws IOException {
    return Files.readAllLines(folder.resolve("out")).stream().map(JsonObject::new).toList();
  }

  private Http awaitService() throws IOException {
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(() -> assertThat(errors()).contains("serving http"));
    return new Http(
        Pattern.compile("http://127.0.0.1:\\d+")
            .matcher(errors())
            .results()
            .findFirst()
            .orElseThrow()
            .group());
  }

  @Test
  void table1FromThreeSerialPortsReachesHttpAndTheMetricsAndSigtermStopsCleanly() throws Exception {
    try (Balances balances = new Balances(folder)) {
      start("run", "--json", "--config", balances.writeConfig().toString());
      Http http = awaitService();
      Paper.TABLE_1.forEach(orientation -> balances.place(orientation, http));
      await().until(() -> http.results().size() == 1);
      JsonObject result = http.results().getJsonObject(0);

      assertThat(result.getString("verdict")).isEqualTo("pass");
      assertThat(result.getDouble("eccentricity_mm"))
          .isCloseTo(Paper.ECCENTRICITY_MM, within(1e-5));
      assertThat(result.getDouble("angle_deg")).isCloseTo(196.57, within(0.2));
      assertThat(Instant.parse(result.getString("time")))
          .isCloseTo(Instant.now(), within(2, ChronoUnit.MINUTES));
      assertThat(http.get("/metrics").body())
          .contains("trivet_parts_total{part_type=\"arm\",station=\"s1\",verdict=\"pass\"} 1.0")
          .contains("trivet_unbalance_gmm_sum{part_type=\"arm\",station=\"s1\"} 1.2009");
      assertThat(http.get("/readyz").statusCode()).isEqualTo(200);
      assertThat(http.get("/healthz").statusCode()).isEqualTo(200);

      balances.place(Paper.TABLE_1.get(0), http);
      process.destroy();
      assertThat(process.waitFor()).isZero();
      assertThat(printed()).hasSize(2).first().isEqualTo(result);
      assertThat(printed().get(1).getString("reason")).contains("service stopped");
      assertThat(errors()).doesNotContain("\tat ", "WARN", "ERROR");
      for (int scale : List.of(0, 1, 2)) {
        await().untilAsserted(() -> assertThat(balances.commands(scale)).endsWith("SIR\r\nSI\r\n"));
      }
    }
  }

  @Test
  void theDemoRunsByItselfAndShowsEveryKindOfPart() throws Exception {
    start("demo", "--json", "--speed", "20");

    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(printed()).hasSize(18);
    assertThat(printed())
        .extracting(result -> result.getString("verdict"))
        .contains("pass", "fail", "undecided", "invalid");
    assertThat(Files.readString(folder.resolve("out"))).contains("\"method\":\"coefficient\"");
    assertThat(errors()).doesNotContain("\tat ", "WARN");
  }

  @Test
  void promtoolAcceptsTheMetrics() throws Exception {
    Needs.program("promtool");
    start("demo", "--parts", "0");
    String metrics = awaitService().get("/metrics").body();
    Path scrape = Files.writeString(folder.resolve("scrape"), metrics);
    Process promtool =
        new ProcessBuilder("promtool", "check", "metrics")
            .redirectInput(scrape.toFile())
            .redirectErrorStream(true)
            .start();

    assertThat(metrics).contains("trivet_frames_total");
    assertThat(new String(promtool.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(promtool.waitFor()).isZero();
  }

  @Test
  void standardInputIsRead() throws Exception {
    start("solve", "-", "--radius", "80", "--limit", "1", "--json");
    try (OutputStream input = process.getOutputStream()) {
      Files.copy(Path.of("docs/examples/one-part.csv"), input);
    }

    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(printed()).extracting(result -> result.getString("verdict")).containsExactly("fail");
  }
}

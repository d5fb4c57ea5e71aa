package dev.trivet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trivet.Needs;
import dev.trivet.config.ConfigReader;
import dev.trivet.weighing.Orientation;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The OPC UA server, with node-opcua as its client. */
class OpcUaTest {
  private static final String LATEST = "s1/ResultManagement/Results/Latest/";
  private static final String PASSWORD = "a-password-0123456789";

  private static final Map<String, String> ENVIRONMENT = Map.of("PASSWORD", PASSWORD);

  @TempDir Path folder;

  private final class Client implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    Client() throws IOException {
      assumeTrue(
          Files.exists(Path.of("src/test/node/node_modules")),
          "needs npm install in src/test/node");
      process =
          new ProcessBuilder(Needs.program("node"), "src/test/node/opc-ua-client.js")
              .redirectErrorStream(true)
              .start();
      answers = process.inputReader(UTF_8);
    }

    Object ask(JsonObject command) throws IOException {
      process.outputWriter(UTF_8).append(command.encode()).append('\n').flush();
      StringBuilder other = new StringBuilder();
      for (String line = answers.readLine(); line != null; line = answers.readLine()) {
        if (line.startsWith("answer ")) {
          return new JsonArray(line.substring(7)).getValue(0);
        }
        other.append(line).append('\n');
      }
      throw new AssertionError(other);
    }

    Object ask(String command, String path) throws IOException {
      return ask(JsonObject.of("do", command, "path", path));
    }

    Object call(String path, String type, Object value) throws IOException {
      return ask(JsonObject.of("do", "call", "path", path, "type", type, "value", value));
    }

    String connect(Running running, String mode, String policy, String password)
        throws IOException {
      return (String)
          ask(
              JsonObject.of(
                  "do",
                  "connect",
                  "url",
                  "opc.tcp://127.0.0.1:" + running.service.ports().get("OPC UA"),
                  "mode",
                  mode,
                  "policy",
                  policy,
                  "userName",
                  password == null ? null : "mes",
                  "password",
                  password,
                  "folder",
                  folder.resolve("client").toString()));
    }

    void await(String path, Object value) {
      Http.eventually(() -> assertThat(ask("read", path)).isEqualTo(value));
    }

    @Override
    public void close() {
      process.destroyForcibly().onExit().join();
    }
  }

  private static List<JsonObject> results(Object texts) {
    return ((JsonArray) texts).stream().map(text -> new JsonObject((String) text)).toList();
  }

  @Test
  void aSlowSubscriberMissesNoResultAndMarkersAreMethods() throws Exception {
    try (Client client = new Client();
        Running running =
            new Running(
                Sender.config(folder, List.of("s1", "s2"), "outlets: { opc-ua: { port: 0 } }"))) {
      assertThat(client.connect(running, "None", "None", null)).doesNotStartWith("error");
      assertThat((JsonArray) client.ask("browse", null)).containsExactlyInAnyOrder("s1", "s2");
      assertThat((JsonArray) client.ask("browse", "s1"))
          .contains("State", "Scale3", "ResultManagement", "SetZero");
      client.await("s1/State", "offline");
      assertThat(client.ask("subscribe", LATEST + "Json")).isNull();
      Sender sender = new Sender(running.http, "s1").send();
      client.await("s1/State", "empty");
      assertThat(client.call("s1/SetLot", "String", "로트 7")).isEqualTo("Good");
      assertThat(client.call("s1/SetProductId", "String", "nope")).isEqualTo("BadInvalidArgument");
      assertThat(client.call("s1/SetTrueMass", "Double", -1)).isEqualTo("BadInvalidArgument");
      assertThat(client.call("s1/Abort", null, null)).isEqualTo("Good");
      client.await("s1/Lot", "로트 7");

      sender.hold(Sender.EMPTY, 450);
      List<String> parts = IntStream.range(0, 30).mapToObj(index -> "P" + index).toList();
      parts.forEach(part -> sender.part(part, 1, 0));
      sender.send();
      Http.eventually(
          () ->
              assertThat(results(client.ask("heard", null)))
                  .extracting(result -> result.getString("part"))
                  .isEqualTo(parts));
      client.await(LATEST + "ResultMetaData/PartId", "P29");
      client.await(LATEST + "ResultMetaData/ResultEvaluation", 1);
      client.await(LATEST + "IsCurrent", true);
      assertThat(((Number) client.ask("read", LATEST + "Unbalance")).doubleValue())
          .isCloseTo(1, within(0.02));
      assertThat((JsonArray) client.ask("read", LATEST + "ResultContent")).hasSize(6);
      assertThat(client.ask("write", LATEST + "Verdict")).isEqualTo("BadUserAccessDenied");
      List<JsonObject> heard = results(client.ask("heard", null));
      assertThat(
              results(
                  client.call(
                      "s1/ResultManagement/GetResultsAfter",
                      "Int64",
                      heard.get(26).getLong("position"))))
          .isEqualTo(heard.subList(27, 30));

      running.http.post(
          "/api/results/" + client.ask("read", LATEST + "ResultMetaData/ResultId") + "/void",
          "{\"reason\":\"dropped\"}");
      client.await(LATEST + "Verdict", "void");
      client.await(LATEST + "ResultMetaData/ResultEvaluation", 0);
      client.await(LATEST + "IsCurrent", false);
      sender.hold(new Orientation(5.25, 5, 5, 0), 20).send();
      client.await("s1/Scale1/CurrentWeight/Gross", 5.25);
      client.await("s1/Scale1/Overload", false);
    }
  }

  @Test
  void withALoginOnlyEncryptedSessionsAreTakenAndTheCertificateIsKept() throws Exception {
    Path config =
        Sender.config(
            folder,
            List.of("s1"),
            "outlets: { opc-ua: { port: 0, username: mes, password: '${PASSWORD}' } }");
    try (Client client = new Client()) {
      String certificate;
      try (Running running = new Running(config, ENVIRONMENT)) {
        assertThat(client.connect(running, "None", "None", PASSWORD)).startsWith("error");
        assertThat(client.connect(running, "Sign", "Basic256Sha256", PASSWORD)).startsWith("error");
        assertThat(client.connect(running, "SignAndEncrypt", "Basic256Sha256", null))
            .startsWith("error");
        assertThat(client.connect(running, "SignAndEncrypt", "Basic256Sha256", "wrong"))
            .containsAnyOf("BadUserAccessDenied", "BadIdentityToken");
        certificate = client.connect(running, "SignAndEncrypt", "Basic256Sha256", PASSWORD);
        new Sender(running.http, "s1").part("A", 3, 0).send();
        client.await(LATEST + "Verdict", "fail");
      }
      try (Running running = new Running(config, ENVIRONMENT)) {
        assertThat(client.connect(running, "SignAndEncrypt", "Aes128_Sha256_RsaOaep", PASSWORD))
            .isEqualTo(certificate)
            .isEqualTo(
                Base64.getEncoder()
                    .encodeToString(
                        Files.readAllBytes(folder.resolve("data/opc-ua-certificate.der"))));
        client.await(LATEST + "ResultMetaData/ResultEvaluation", 2);
        client.await(LATEST + "IsCurrent", false);
      }
    }
  }

  @Test
  void beyondLoopbackALoginAndANameAreNeeded() throws IOException {
    for (Map.Entry<String, String> bad :
        Map.of(
                "host: 0.0.0.0",
                "needs a username and a password",
                "host: 0.0.0.0, username: mes, password: '${PASSWORD}'",
                "that clients connect to",
                "username: mes",
                "password")
            .entrySet()) {
      String config =
          Sender.config(folder, List.of("s1"), "outlets: { opc-ua: { " + bad.getKey() + " } }")
              .toString();
      assertThatThrownBy(() -> ConfigReader.read(config, ENVIRONMENT, notice -> {}))
          .hasMessageContaining(bad.getValue());
    }
  }

  @Test
  void aClientReadsWhyAPartHasNoVerdict() throws Exception {
    try (Client client = new Client();
        Running running =
            new Running(Sender.config(folder, List.of("s1"), "outlets: { opc-ua: { port: 0 } }"))) {
      client.connect(running, "None", "None", null);
      Sender sender = new Sender(running.http, "s1").part("perfect", 0, 0.1).send();
      client.await(LATEST + "ReasonCode", "no_turn_seen");
      client.await("s1/Obstacle", "no_turn_seen");

      sender.part("test", 1, 0.1).send();

      client.await(LATEST + "ReasonCode", "");
      client.await("s1/Scale2/Frozen", false);
      assertThat(client.call("s1/ConfirmNewPart", null, null)).isEqualTo("Good");
    }
  }
}

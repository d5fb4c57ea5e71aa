package dev.trivet.cli;

import dev.trivet.config.Config;
import dev.trivet.config.ConfigReader;
import dev.trivet.engine.Wiring;
import dev.trivet.files.BadInput;
import dev.trivet.scale.Protocol;
import dev.trivet.source.SerialLink;
import dev.trivet.source.SerialSettings;
import dev.trivet.text.Words;
import dev.trivet.web.WebVerticle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "run",
    header = "Measures parts from live scales, until it is stopped.",
    description = "Results go to the event bus, to HTTP, to the metrics and to standard output.")
final class RunCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Option(
      names = "--config",
      required = true,
      paramLabel = "FILE",
      description = "The YAML configuration.")
  private String configPath;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws InterruptedException {
    Service service = service(ConfigReader.read(configPath, System.getenv()));
    return new Foreground(main, service, output.printer(main.out)).run(CompletableFuture::new);
  }

  static Service service(Config config) {
    if (!WebVerticle.isLoopback(config.http().host())) {
      throw new BadInput(
          config.http().place(),
          "the service has no access control, so its host must be a loopback address; put a proxy"
              + " in front to reach it from elsewhere");
    }
    Set<String> ports = new HashSet<>();
    List<Wiring> wirings = new ArrayList<>();
    for (Config.Station station : config.stations().values()) {
      if (station.scales().isEmpty()) {
        throw new BadInput(station.place(), "the key 'scales' is needed to run, and is missing");
      }
      List<Wiring.Scale> scales =
          station.scales().stream().map(scale -> connect(scale, ports)).toList();
      wirings.add(new Wiring(station.settings(), scales, Wiring::steadyMicros));
    }
    return new Service(config.http(), wirings);
  }

  private static Wiring.Scale connect(Config.Scale scale, Set<String> portsInUse) {
    Protocol protocol = Protocol.all().get(scale.protocol());
    if (protocol == null) {
      throw new BadInput(
          scale.place(),
          Words.format(
              "the protocol %s is not supported; %s",
              Words.quote(scale.protocol()),
              Words.suggest(scale.protocol(), Protocol.all().keySet())));
    }
    if (scale.source().contains("://")) {
      throw new BadInput(
          scale.place(),
          Words.quote(scale.source()) + " is not a serial port, the only source supported");
    }
    if (!portsInUse.add(scale.source())) {
      throw new BadInput(
          scale.place(), "another scale already uses " + Words.quote(scale.source()));
    }
    SerialSettings serial =
        new SerialSettings(
            scale.source(),
            Objects.requireNonNullElse(scale.baud(), protocol.factoryBaud()),
            Objects.requireNonNullElse(scale.framing(), protocol.factoryFraming()));
    return new Wiring.Scale(new SerialLink(serial, protocol), protocol);
  }
}

package dev.trivet.cli;

import dev.trivet.config.Config;
import dev.trivet.config.Range;
import dev.trivet.engine.Wiring;
import dev.trivet.scale.Protocol;
import dev.trivet.simulator.Cell;
import dev.trivet.simulator.SimulatedStation;
import dev.trivet.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "demo",
    header = "A simulated line through the real pipeline, with nothing to set up.",
    description = "Some of its parts are bad on purpose, so it ends with exit status 1.")
final class DemoCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Option(
      names = "--parts",
      paramLabel = "N",
      description = "Parts for each station; 0 for no end (default: 6).")
  private int parts = 6;

  @Option(names = "--speed", paramLabel = "X", description = "Times faster than life (default: 5).")
  private double speed = 5;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the parts and the noise (default: 1).")
  private long seed = 1;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port (default: any free one).")
  private int port;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws InterruptedException {
    Range.NOT_NEGATIVE.check(parts, "--parts");
    new Range(0.1, 50).check(speed, "--speed");
    new Range(0, 65_535).check(port, "--port");
    Protocol protocol = Objects.requireNonNull(Protocol.all().get("mt-sics"));
    SplittableRandom seeds = new SplittableRandom(seed);
    List<SimulatedStation> simulated = new ArrayList<>();
    List<Wiring> wirings = new ArrayList<>();
    for (Cell cell : Cell.demoLine()) {
      SimulatedStation station = new SimulatedStation(cell, seeds.nextLong(), speed);
      List<Wiring.Scale> scales =
          station.links().stream().map(link -> new Wiring.Scale(link, protocol)).toList();
      simulated.add(station);
      wirings.add(new Wiring(cell.settings(), scales, station::nowMicros));
    }
    main.tell(
        Words.format(
            "simulating %d stations at %s times real speed; some parts are bad on purpose",
            simulated.size(), Words.plain(speed)));
    Service service = new Service(new Config.Http(Config.Http.LOOPBACK, port, "--port"), wirings);
    return new Foreground(main, service, output.printer(main.out))
        .run(() -> work(simulated, service));
  }

  private CompletableFuture<?> work(List<SimulatedStation> simulated, Service service) {
    int each = parts == 0 ? Integer.MAX_VALUE : parts;
    return CompletableFuture.allOf(
        IntStream.range(0, simulated.size())
            .mapToObj(i -> simulated.get(i).work(each, service.stations().get(i)::mark))
            .toArray(CompletableFuture<?>[]::new));
  }
}

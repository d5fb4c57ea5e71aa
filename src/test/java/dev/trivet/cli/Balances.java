package dev.trivet.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.awaitility.Awaitility.await;

import dev.trivet.Needs;
import dev.trivet.Paper;
import dev.trivet.weighing.Orientation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Three MT-SICS balances behind real pseudo-terminals. Each streams only once it is asked to. */
final class Balances implements AutoCloseable {
  private final Path folder;
  private final Process[] terminals = new Process[3];
  private final List<ByteArrayOutputStream> commands = new ArrayList<>();
  private final Thread streamer = new Thread(this::stream);
  private volatile Orientation load = new Orientation(0, 0, 0, 0);
  private volatile boolean closed;

  Balances(Path folder) throws IOException {
    Needs.program("socat");
    this.folder = folder;
    for (int scale = 0; scale < 3; scale++) {
      commands.add(new ByteArrayOutputStream());
      plugIn(scale);
    }
    streamer.start();
  }

  Path writeConfig() throws IOException {
    StringBuilder yaml =
        new StringBuilder(
            """
            http: { port: 0 }
            part-types:
              arm: { limit-gmm: 1.5 }
            stations:
              s1:
                radius-mm: 80
                part-type: arm
                scales:
            """);
    for (int scale = 0; scale < 3; scale++) {
      yaml.append("      - { source: ").append(port(scale)).append(", protocol: mt-sics }\n");
    }
    return Files.writeString(folder.resolve("line.yaml"), yaml);
  }

  /** Places the part and lifts it again, at the pace that the station's status sets. */
  void place(Orientation orientation, Http station) {
    station.awaitState("empty");
    load = orientation;
    station.awaitState("loaded");
    load = new Orientation(0, 0, 0, 0);
  }

  synchronized void plugIn(int scale) throws IOException {
    commands.get(scale).reset();
    terminals[scale] =
        new ProcessBuilder("socat", "PTY,rawer,link=" + port(scale), "STDIO").start();
    await().until(() -> Files.exists(port(scale)));
  }

  synchronized void unplug(int scale) {
    terminals[scale].destroy();
    terminals[scale].onExit().join();
  }

  /** What the balance has been sent since it was plugged in. */
  String commands(int scale) {
    return commands.get(scale).toString(US_ASCII);
  }

  private Path port(int scale) {
    return folder.resolve("balance" + scale);
  }

  private void stream() {
    while (!closed) {
      Orientation now = load;
      for (int scale = 0; scale < 3; scale++) {
        serve(scale, Paper.grams(now, scale));
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
    }
  }

  private synchronized void serve(int scale, double grams) {
    Process terminal = terminals[scale];
    if (!terminal.isAlive()) {
      return;
    }
    try {
      InputStream received = terminal.getInputStream();
      commands.get(scale).writeBytes(received.readNBytes(received.available()));
      if (commands(scale).endsWith("SIR\r\n")) {
        terminal.getOutputStream().write(Paper.frame(grams).getBytes(US_ASCII));
        terminal.getOutputStream().flush();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() {
    closed = true;
    IntStream.range(0, 3).forEach(this::unplug);
  }
}

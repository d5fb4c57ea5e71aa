package dev.trivet.source;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.trivet.scale.Protocol;
import dev.trivet.text.Words;
import java.io.File;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A balance on a serial port, read by a thread of its own. */
public final class SerialLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(SerialLink.class);

  private static final int READ_TIMEOUT_MS = 200;
  private static final int WRITE_TIMEOUT_MS = 500;
  private static final long FIRST_RETRY_MS = 500;
  private static final long LONGEST_RETRY_MS = 4000;
  private static final long EXIT_WAIT_MS = 3000;
  private static final long SEND_MARGIN_MS = 200;
  private static final int MOST_BITS_PER_BYTE = 12;

  /**
   * A balance that was switched off and on has forgotten to stream, so silence prompts it again.
   */
  private static final long PROMPT_AFTER_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final SerialSettings settings;
  private final Protocol protocol;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private @Nullable String toldWhy;
  private long retryMs = FIRST_RETRY_MS;

  public SerialLink(SerialSettings settings, Protocol protocol) {
    this.settings = settings;
    this.protocol = protocol;
  }

  @Override
  public void open(Listener listener) {
    Thread reader = new Thread(() -> run(listener), "serial " + settings.port());
    reader.setDaemon(true);
    reader.start();
  }

  @Override
  public CompletableFuture<Void> close() {
    closing.countDown();
    return closed;
  }

  private void run(Listener listener) {
    try {
      delayLibraryExit(Thread.currentThread());
      connectAndRead(listener);
      while (!closing.await(retryMs, TimeUnit.MILLISECONDS)) {
        retryMs = Math.min(2 * retryMs, LONGEST_RETRY_MS);
        connectAndRead(listener);
      }
    } catch (LinkageError noNativeLibrary) {
      tellDown(
          listener,
          "the serial library cannot load; set -Djava.io.tmpdir to a folder that may be written"
              + " and executed");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      closed.complete(null);
    }
  }

  /** jSerialComm shuts every port when the JVM exits, unless a hook of its own holds it back. */
  private static void delayLibraryExit(Thread reader) {
    SerialPort.addShutdownHook(
        new Thread(
            () -> {
              try {
                reader.join(EXIT_WAIT_MS);
              } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
              }
            }));
  }

  private void connectAndRead(Listener listener) throws InterruptedException {
    SerialPort port = find();
    if (port == null) {
      tellDown(listener, "there is no port " + Words.printable(settings.port()));
      return;
    }
    configure(port);
    if (!port.openPort()) {
      tellDown(listener, settings + " will not open: " + cause(port.getLastErrorCode()));
      return;
    }
    try {
      LOG.info("Opened {}", settings);
      if (toldWhy != null) {
        tellDown(listener, settings + " is open but silent; check the balance and its settings");
      }
      read(port, listener);
    } finally {
      port.closePort();
    }
  }

  /** Looks the port up afresh, since a stable name may now point at another device. */
  private @Nullable SerialPort find() {
    // For a missing path jSerialComm would settle for any device of the same name in /dev.
    if (settings.port().startsWith("/") && !new File(settings.port()).exists()) {
      return null;
    }
    try {
      return SerialPort.getCommPort(settings.port());
    } catch (SerialPortInvalidPortException missing) {
      return null;
    }
  }

  private void configure(SerialPort port) {
    String framing = settings.framing();
    int parity =
        switch (framing.charAt(1)) {
          case 'E' -> SerialPort.EVEN_PARITY;
          case 'O' -> SerialPort.ODD_PARITY;
          default -> SerialPort.NO_PARITY;
        };
    int stopBits = framing.charAt(2) == '2' ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
    port.setComPortParameters(settings.baud(), framing.charAt(0) - '0', stopBits, parity);
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, WRITE_TIMEOUT_MS);
  }

  private void read(SerialPort port, Listener listener) throws InterruptedException {
    // What piled up while nobody listened has no time, and must not pass for fresh.
    port.flushIOBuffers();
    byte[] buffer = new byte[1024];
    long heardNanos = System.nanoTime() - PROMPT_AFTER_NANOS;
    while (closing.getCount() > 0) {
      if (System.nanoTime() - heardNanos >= PROMPT_AFTER_NANOS) {
        send(port, protocol.startCommand());
        heardNanos = System.nanoTime();
      }
      int count = port.readBytes(buffer, buffer.length);
      // After a disconnect isOpen() stays true; only the failed read shows it.
      if (count < 0) {
        tellDown(listener, Words.printable(settings.port()) + " was disconnected");
        return;
      }
      if (count > 0) {
        heardNanos = System.nanoTime();
        toldWhy = null;
        retryMs = FIRST_RETRY_MS;
        listener.onBytes(Arrays.copyOf(buffer, count));
      }
    }
    byte[] stop = protocol.stopCommand();
    send(port, stop);
    // Closing a port discards what it has not sent yet, and waiting for a drain can hang.
    Thread.sleep(SEND_MARGIN_MS + 1000L * MOST_BITS_PER_BYTE * stop.length / settings.baud());
  }

  private static void send(SerialPort port, byte[] command) {
    port.writeBytes(command, command.length);
  }

  private void tellDown(Listener listener, String why) {
    if (!why.equals(toldWhy)) {
      toldWhy = why;
      listener.onDown(why);
    }
  }

  private static String cause(int errorCode) {
    return switch (errorCode) {
      case 13 -> "permission denied (on Linux, join the group dialout)";
      case 11, 16 -> "another program is using it";
      case 21, 25 -> "it is not a serial port";
      default -> "system error " + errorCode;
    };
  }
}

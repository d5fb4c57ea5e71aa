package dev.trivet.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trivet.annotation.Internal;
import dev.trivet.line.Marker;
import dev.trivet.weighing.Verdict;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PLC's Modbus TCP connection. Each request is function 23, which writes all its outputs and then
 * reads its inputs. Like a real PLC it has the addresses from docs/modbus.md, not from the server.
 */
@Internal
public final class ModbusHandshake implements Handshake, AutoCloseable {
  private static final int READ_WRITE = 23;
  private static final int HEADER_BYTES = 6;
  private static final int REPLY_DATA = 9;
  private static final long RETRY_NANOS = 200_000_000;

  private static final int READY = 2;
  private static final int TURN = 4;
  private static final int LAST_COMMAND = 5;
  private static final int RESULT_COUNTER = 10;
  private static final int VERDICT = 11;
  private static final int UNBALANCE = 14;
  private static final int UNCERTAINTY = 18;
  private static final int PART = 30;
  private static final int TEXT_BYTES = 64;
  private static final int REGISTERS_READ = PART + TEXT_BYTES / 2;
  private static final int FIRST_WRITTEN = 100;
  private static final int REGISTERS_WRITTEN = 6 + TEXT_BYTES / 2;

  /** From 1. Any other, such as stale, counts as invalid. */
  private static final List<Verdict> VERDICTS =
      List.of(Verdict.PASS, Verdict.FAIL, Verdict.UNDECIDED, Verdict.INVALID, Verdict.MEASURED);

  private final InetSocketAddress server;
  private final int unit;
  private final boolean waits;
  private final ByteBuffer request = ByteBuffer.allocate(17 + 2 * REGISTERS_WRITTEN);
  private final ByteBuffer reply = ByteBuffer.allocate(REPLY_DATA + 2 * REGISTERS_READ);
  private @Nullable SocketChannel channel;
  private long retryNanos = System.nanoTime();
  private boolean asked;
  private short transaction;

  /**
   * It connects when it is first used, and again whenever the connection breaks.
   *
   * @param waits whether an exchange waits for its own reply, and simulated time with it
   */
  public ModbusHandshake(InetSocketAddress server, int unit, boolean waits) {
    this.server = server;
    this.unit = unit;
    this.waits = waits;
  }

  @Override
  public @Nullable Inputs exchange(Outputs outputs) {
    if (channel == null && System.nanoTime() - retryNanos < 0) {
      return null;
    }
    try {
      SocketChannel open = channel == null ? connect() : channel;
      Inputs earlier = asked ? receive(open) : null;
      if (!asked) {
        send(open, outputs);
      }
      return waits ? receive(open) : earlier;
    } catch (IOException down) {
      close();
      retryNanos = System.nanoTime() + RETRY_NANOS;
      return null;
    }
  }

  @Override
  public void close() {
    SocketChannel open = channel;
    channel = null;
    asked = false;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException ignored) {
      // The connection is given up either way.
    }
  }

  private SocketChannel connect() throws IOException {
    SocketChannel opened = SocketChannel.open(server);
    channel = opened;
    opened.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(waits);
    return opened;
  }

  private void send(SocketChannel open, Outputs outputs) throws IOException {
    Marker command = outputs.command();
    request.clear().putShort(++transaction).putShort((short) 0);
    request.putShort((short) (request.capacity() - HEADER_BYTES)).put((byte) unit);
    request.put((byte) READ_WRITE).putShort((short) 0).putShort((short) REGISTERS_READ);
    request.putShort((short) FIRST_WRITTEN).putShort((short) REGISTERS_WRITTEN);
    request.put((byte) (2 * REGISTERS_WRITTEN));
    request.putShort((short) outputs.acknowledged()).putShort((short) outputs.commandNumber());
    request.putShort((short) (command == null ? 0 : codeOf(command.kind()))).putShort((short) 0);
    request.putFloat(command == null ? 0 : (float) command.number());
    request.put(command == null ? new byte[0] : command.part().getBytes(UTF_8));
    request.put(new byte[request.remaining()]).flip();
    while (request.hasRemaining()) {
      open.write(request);
    }
    reply.clear();
    asked = true;
  }

  private static int codeOf(Marker.Kind kind) {
    return switch (kind) {
      case PART -> 1;
      case ORIENTATION -> 2;
      case ABORT -> 5;
      default -> throw new IllegalArgumentException("the simulated PLC never sends " + kind);
    };
  }

  /** Null until the whole reply is there. */
  private @Nullable Inputs receive(SocketChannel open) throws IOException {
    do {
      if (open.read(reply) < 0) {
        throw new IOException("the server closed the connection");
      }
      if (reply.position() >= REPLY_DATA && reply.get(HEADER_BYTES + 1) != READ_WRITE) {
        throw new IOException("the server refused the request");
      }
    } while (waits && reply.hasRemaining());
    if (reply.hasRemaining()) {
      return null;
    }
    asked = false;
    return new Inputs(
        register(READY) == 1,
        register(LAST_COMMAND),
        register(TURN) == 1,
        register(RESULT_COUNTER) == 0 ? null : answer());
  }

  private Answer answer() {
    int verdict = register(VERDICT);
    return new Answer(
        register(RESULT_COUNTER),
        new String(reply.array(), REPLY_DATA + 2 * PART, TEXT_BYTES, UTF_8).replace("\0", ""),
        verdict >= 1 && verdict <= VERDICTS.size() ? VERDICTS.get(verdict - 1) : Verdict.INVALID,
        reply.getFloat(REPLY_DATA + 2 * UNBALANCE),
        reply.getFloat(REPLY_DATA + 2 * UNCERTAINTY));
  }

  private int register(int address) {
    return reply.getChar(REPLY_DATA + 2 * address);
  }
}

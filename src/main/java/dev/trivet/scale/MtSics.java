package dev.trivet.scale;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trivet.scale.Frame.Kind;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Mettler Toledo's MT-SICS, which Kern's KCP shares: {@code S S 41.2873 g} is a stable weight. */
final class MtSics implements Protocol {
  private static final int MOST_DIGITS = 15;
  private static final Set<String> ACKNOWLEDGED = Set.of("Z", "ZI", "T", "TI", "TA", "TAC");

  @Override
  public void parse(byte[] line, int length, Frame frame) {
    boolean weightLine = length > 4 && line[0] == 'S' && line[1] == ' ' && line[3] == ' ';
    Kind flag = weightLine ? flag(line[2]) : null;
    if (flag == null || !parseWeight(line, length, flag, frame)) {
      frame.set(reply(new String(line, 0, length, US_ASCII).strip().split(" +", -1)));
    }
  }

  @Override
  public byte[] startCommand() {
    return "SIR\r\n".getBytes(US_ASCII);
  }

  /** {@code @} would end the stream too, but may clear the tare of an older balance. */
  @Override
  public byte[] stopCommand() {
    return "SI\r\n".getBytes(US_ASCII);
  }

  @Override
  public int factoryBaud() {
    return 9600;
  }

  @Override
  public String factoryFraming() {
    return "8N1";
  }

  /** M and N are S and D below the balance's minimum weight. */
  private static @Nullable Kind flag(byte status) {
    return switch (status) {
      case 'S', 'M' -> Kind.STABLE;
      case 'D', 'N' -> Kind.UNSTABLE;
      default -> null;
    };
  }

  private static boolean parseWeight(byte[] line, int length, Kind flag, Frame frame) {
    int at = skipBlanks(line, 4, length);
    boolean negative = at < length && line[at] == '-';
    long value = 0;
    double divisor = 1;
    int digits = 0;
    boolean pointSeen = false;
    for (at += negative ? 1 : 0; at < length && line[at] != ' '; at++) {
      if (line[at] == '.' && !pointSeen && digits > 0) {
        pointSeen = true;
      } else if (line[at] >= '0' && line[at] <= '9' && digits++ < MOST_DIGITS) {
        value = 10 * value + (line[at] - '0');
        divisor *= pointSeen ? 10 : 1;
      } else {
        return false;
      }
    }
    int end = length;
    while (end > at && line[end - 1] == ' ') {
      end--;
    }
    double gramsPerUnit = MassUnit.gramsPer(line, skipBlanks(line, at, end), end);
    if (digits == 0 || Double.isNaN(gramsPerUnit)) {
      return false;
    }
    frame.set(flag, (negative ? -value : value) / divisor * gramsPerUnit, gramsPerUnit / divisor);
    return true;
  }

  private static int skipBlanks(byte[] line, int from, int length) {
    int at = from;
    while (at < length && line[at] == ' ') {
      at++;
    }
    return at;
  }

  private static Kind reply(String[] words) {
    String command = words[0];
    if (words.length == 1) {
      return Set.of("ES", "ET", "EL").contains(command) ? Kind.ERROR : Kind.OTHER;
    }
    boolean weighing = command.equals("S");
    if (words.length > 2 && words[2].equals("Error")) {
      return Kind.ERROR;
    }
    return switch (words[1]) {
      case "I" -> Kind.BUSY;
      case "L" -> Kind.ERROR;
      case "+" -> weighing ? Kind.OVERLOAD : Kind.ERROR;
      case "-" -> weighing ? Kind.UNDERLOAD : Kind.ERROR;
      case "A", "S", "D" -> ACKNOWLEDGED.contains(command) ? Kind.ACK : Kind.OTHER;
      default -> Kind.OTHER;
    };
  }
}

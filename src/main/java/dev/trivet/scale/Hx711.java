package dev.trivet.scale;

import dev.trivet.annotation.Internal;
import dev.trivet.text.Digits;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** Several cells' raw counts on one line, as an Arduino with HX711 converters prints them. */
final class Hx711 extends Protocol {
  static final String NAME = "hx711";

  /** An empty field stays one, so that a lost value cannot move the next into its place. */
  private static final Pattern SEPARATOR = Pattern.compile(" *[,;\\t] *| +");

  /** The Arduino plotter's labels, as in {@code A:184210}. */
  private static final Pattern LABEL = Pattern.compile("\\b[A-Za-z]\\w{0,15} ?[:=] *");

  private static final Pattern INDENT = Pattern.compile("^ +");
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,10}(?:\\.\\d{1,4})?");

  /** What a sketch prints for a converter that does not answer. The other channels still count. */
  private static final Pattern NO_NUMBER = Pattern.compile("(?i)[+-]?(?:nan|inf|ovf)");

  /** The converter's output sticks at the ends of its 24 bits when it is out of range. */
  private static final double HIGHEST = 8_388_607;

  private static final double LOWEST = -8_388_608;

  final int channel;

  /** {@code channel} is which number on the line, from 1. */
  Hx711(int channel) {
    super(NAME, 9600, "8N1", Commands.NONE);
    this.channel = channel;
  }

  @Internal
  @Override
  public boolean sendsCounts() {
    return true;
  }

  @Override
  void parse(Line line, Frame frame) {
    String unlabelled = LABEL.matcher(frame.text().stripTrailing()).replaceAll("");
    List<String> fields =
        SEPARATOR.splitAsStream(INDENT.matcher(unlabelled).replaceFirst("")).toList();
    if (fields.isEmpty()
        || !fields.stream()
            .allMatch(
                field -> NUMBER.matcher(field).matches() || NO_NUMBER.matcher(field).matches())) {
      return;
    }
    if (fields.size() < channel) {
      frame.refuse(Flaw.WRONG_LENGTH);
      return;
    }
    if (NO_NUMBER.matcher(fields.get(channel - 1)).matches()) {
      frame.set(Frame.Kind.ERROR);
      return;
    }
    BigDecimal counts = new BigDecimal(fields.get(channel - 1));
    if (counts.doubleValue() >= HIGHEST || counts.doubleValue() <= LOWEST) {
      frame.set(counts.signum() > 0 ? Frame.Kind.OVERLOAD : Frame.Kind.UNDERLOAD);
    } else {
      frame.setLayout(fields.size(), true);
      frame.weigh(Frame.Kind.WEIGHT, counts.doubleValue(), Digits.step(counts), Unit.NONE);
    }
  }
}

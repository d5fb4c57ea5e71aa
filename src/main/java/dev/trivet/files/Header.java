package dev.trivet.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.trivet.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table's header row: where it is, what separates its cells, and where each column is. */
final class Header {
  static final int LONGEST_LINE = 65_536;

  private static final int MOST_LINES_ABOVE = 50;
  private static final Pattern NAME_AND_UNIT =
      Pattern.compile("(.{1,60}?)(?:[ _]?[(\\[]([^)\\]]*)[)\\]]|(?: ?/ ?|[ _])([mk]?g|m?s|deg))");

  /** A column's index, and the power of ten of its unit. */
  record Slot(int index, int powerOfTen) {}

  final long line;
  final char separator;
  final List<String> cells;
  final Map<Column, Slot> slots = new HashMap<>();
  final List<String> ignored = new ArrayList<>();
  private @Nullable String fault;

  private Header(long line, char separator, List<String> cells, List<Column> columns) {
    this.line = line;
    this.separator = separator;
    this.cells = cells;
    for (int index = 0; index < cells.size(); index++) {
      place(index, cells.get(index), columns);
    }
  }

  /**
   * Reads past any title lines, up to and including the first line that has every needed column.
   */
  static Header find(TextFile file, List<Column> columns) {
    Header best = null;
    boolean blank = true;
    String text;
    for (int line = 1;
        line <= MOST_LINES_ABOVE + 1 && (text = readLine(file, line)) != null;
        line++) {
      blank &= text.isBlank();
      for (char separator : new char[] {',', ';', '\t', '|'}) {
        Header header = new Header(line, separator, split(text, separator), columns);
        if (header.missing(columns).isEmpty()) {
          if (header.fault != null) {
            throw new BadInput(BadInput.place(file.name(), line), header.fault);
          }
          return header;
        }
        if (header.slots.size() > (best == null ? 0 : best.slots.size())) {
          best = header;
        }
      }
    }
    String needed =
        columns.stream()
            .filter(Column::required)
            .map(Column::name)
            .collect(Collectors.joining(", "));
    if (best == null) {
      throw new BadInput(
          BadInput.place(file.name(), 1),
          (blank ? "the file is empty" : "there is no header")
              + "; it needs the columns "
              + needed);
    }
    throw new BadInput(
        BadInput.place(file.name(), best.line),
        Words.format(
            "the column %s is missing; the header is %s, and it needs %s",
            Words.quote(best.missing(columns).get(0).name()),
            Words.quote(String.join(", ", best.cells)),
            needed));
  }

  private List<Column> missing(List<Column> columns) {
    return columns.stream().filter(c -> c.required() && !slots.containsKey(c)).toList();
  }

  private void place(int index, String cell, List<Column> columns) {
    String name =
        Table.trim(Normalizer.normalize(cell, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
    Column column = named(name, columns);
    String unit = null;
    Matcher withUnit = NAME_AND_UNIT.matcher(name);
    if (column == null && withUnit.matches()) {
      column = named(withUnit.group(1), columns);
      unit = (withUnit.group(2) == null ? withUnit.group(3) : withUnit.group(2)).strip();
    }
    if (column == null) {
      if (!name.isEmpty()) {
        ignored.add(name);
      }
      return;
    }
    boolean plain = unit == null || column.quantity() == Column.Quantity.TEXT;
    Integer power = unit == null || plain ? Integer.valueOf(0) : column.quantity().powerOfTen(unit);
    if (power == null) {
      fault = "the unit of the column " + Words.quote(cell) + " is not known";
    }
    if (slots.put(column, new Slot(index, power == null ? 0 : power)) != null) {
      fault = "the column " + Words.quote(column.name()) + " appears twice";
    }
  }

  private static @Nullable Column named(String name, List<Column> columns) {
    String bare = name.replaceAll("[\\s_#-]", "");
    return columns.stream()
        .filter(c -> c.name().replace("_", "").equals(bare))
        .findAny()
        .orElse(null);
  }

  private static List<String> split(String text, char separator) {
    try {
      return text.isBlank()
          ? List.of()
          : CsvReader.builder()
              .fieldSeparator(separator)
              .trimWhitespacesAroundQuotes(true)
              .ofSingleCsvRecord(text)
              .getFields();
    } catch (CsvParseException notThisSeparator) {
      return List.of();
    }
  }

  private static @Nullable String readLine(TextFile file, int line) {
    BufferedReader reader = file.reader();
    StringBuilder text = new StringBuilder();
    try {
      int next;
      while ((next = reader.read()) >= 0 && next != '\n' && next != '\r') {
        if (text.append((char) next).length() > LONGEST_LINE) {
          throw new BadInput(
              BadInput.place(file.name(), line),
              "the line is longer than " + LONGEST_LINE + " characters");
        }
      }
      if (next == '\r') {
        reader.mark(1);
        if (reader.read() != '\n') {
          reader.reset();
        }
      }
      return next < 0 && text.isEmpty() ? null : text.toString();
    } catch (IOException failure) {
      throw TextFile.unreadable(file.name(), failure);
    }
  }
}

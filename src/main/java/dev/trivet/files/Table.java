package dev.trivet.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.trivet.line.Marker;
import dev.trivet.text.Words;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** A delimited table, read a row at a time. Every complaint names the file, line and column. */
final class Table {
  private static final double LARGEST_MASS_G = 1e9;
  private static final int FINEST_DECIMALS = 12;

  private final TextFile file;
  private final Header header;
  private final Numbers numbers;
  private final Iterator<CsvRecord> records;
  private List<String> cells = List.of();
  private long line;

  /** Finds the header; {@code notices} hears of columns that will not be read. */
  Table(TextFile file, List<Column> columns, Consumer<String> notices) {
    this.file = file;
    header = Header.find(file, columns);
    line = header.line;
    numbers = new Numbers(header.separator);
    records =
        CsvReader.builder()
            .fieldSeparator(header.separator)
            .trimWhitespacesAroundQuotes(true)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .maxBufferSize(Header.LONGEST_LINE)
            .ofCsvRecord(file.reader())
            .iterator();
    List<String> unused = columns.stream().filter(c -> !has(c)).map(Column::name).toList();
    for (String name : header.ignored) {
      String hint = Words.nearest(name, unused).map(n -> "; did you mean '" + n + "'?").orElse("");
      notices.accept(place() + ": the column " + Words.quote(name) + " is not used" + hint);
    }
  }

  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  /**
   * Also the no-break and zero-width spaces, and the end-of-file mark, that pasted text carries.
   */
  private static boolean isBlank(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /** Moves to the next row with data, past empty rows, comments and repeats of the header. */
  boolean next() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = header.line + record.getStartingLineNumber();
        cells = record.getFields();
        if (hasData()) {
          checkWidth();
          return true;
        }
      }
      return false;
    } catch (CsvParseException malformed) {
      throw new BadInput(
          BadInput.place(file.name(), line + 1),
          "a quote is not closed, or the row is longer than "
              + Header.LONGEST_LINE
              + " characters");
    } catch (UncheckedIOException failure) {
      throw TextFile.unreadable(file.name(), Objects.requireNonNull(failure.getCause()));
    }
  }

  private boolean hasData() {
    String first = trim(cells.get(0));
    if (first.isEmpty() || first.startsWith("#")) {
      return cells.stream().skip(1).anyMatch(cell -> !trim(cell).isEmpty())
          && !cells.equals(header.cells);
    }
    return !cells.equals(header.cells);
  }

  private void checkWidth() {
    for (int index = header.cells.size(); index < cells.size(); index++) {
      if (!trim(cells.get(index)).isEmpty()) {
        throw error(
            Words.format(
                "the row has %d cells and the header has %d%s",
                cells.size(),
                header.cells.size(),
                header.separator == ','
                    ? "; decimal commas need semicolons between the cells"
                    : ""));
      }
    }
  }

  boolean has(Column column) {
    return header.slots.containsKey(column);
  }

  long line() {
    return line;
  }

  String place() {
    return BadInput.place(file.name(), line);
  }

  BadInput error(String cause) {
    return new BadInput(place(), cause);
  }

  /** A complaint about a cell's content; {@code predicate} follows the quoted text. */
  BadInput error(Column column, String predicate) {
    return error(column.name() + " " + Words.quote(text(column)) + " " + predicate);
  }

  /** The cell, or nothing if the row or the file does not have it. */
  String text(Column column) {
    Header.Slot slot = header.slots.get(column);
    String cell = slot == null || slot.index() >= cells.size() ? "" : trim(cells.get(slot.index()));
    if (cell.indexOf(TextFile.UNDECODABLE) >= 0) {
      throw error(
          column.name()
              + " is in another encoding; name it, as in --encoding windows-1252 or --encoding"
              + " EUC-KR, or save the file as UTF-8");
    }
    return Words.composed(cell);
  }

  String requiredText(Column column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw error(column.name() + " is empty");
    }
    if (text.length() > Marker.LONGEST_PART_ID) {
      throw error(column, "is longer than " + Marker.LONGEST_PART_ID + " characters");
    }
    return text;
  }

  /** The cell in grams, seconds or degrees, whether the header or the cell names its unit. */
  BigDecimal number(Column column) {
    String text = requiredText(column);
    int power = Objects.requireNonNull(header.slots.get(column)).powerOfTen();
    int end = text.length();
    while (end > 0 && (Character.isLetter(text.charAt(end - 1)) || text.charAt(end - 1) == '°')) {
      end--;
    }
    Integer ownPower =
        end == text.length() ? null : column.quantity().powerOfTen(text.substring(end));
    try {
      return ownPower == null
          ? numbers.parse(text).scaleByPowerOfTen(power)
          : numbers.parse(trim(text.substring(0, end))).scaleByPowerOfTen(ownPower);
    } catch (IllegalArgumentException unreadable) {
      throw error(column, String.valueOf(unreadable.getMessage()));
    }
  }

  /** A mass, with its digits kept for {@link #stepG}. */
  BigDecimal grams(Column column) {
    BigDecimal grams = number(column);
    if (Math.abs(grams.doubleValue()) > LARGEST_MASS_G) {
      throw error(column, "is out of range");
    }
    return grams;
  }

  /** What a mass's last digit is worth. */
  static double stepG(BigDecimal grams) {
    return 1 / Math.pow(10, Math.max(0, Math.min(grams.scale(), FINEST_DECIMALS)));
  }
}

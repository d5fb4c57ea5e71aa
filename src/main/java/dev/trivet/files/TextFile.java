package dev.trivet.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trivet.text.Words;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** A file or standard input, opened as text in the encoding that its first bytes show. */
public final class TextFile implements AutoCloseable {
  /** What bytes that are not in the encoding are read as. */
  public static final char UNDECODABLE = '\uFFFD';

  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final String name;
  private final long size;
  private final BufferedReader reader;
  private long bytesRead;

  private TextFile(String name, long size, InputStream bytes, Charset unmarked) throws IOException {
    this.name = name;
    this.size = size;
    BufferedInputStream buffered = new BufferedInputStream(counting(bytes), 1 << 16);
    buffered.mark(4);
    byte[] head = buffered.readNBytes(4);
    buffered.reset();
    reader = new BufferedReader(new InputStreamReader(buffered, charset(name, head, unmarked)));
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
  }

  /**
   * Opens a path, or standard input for "-". {@code unmarked} is used if nothing says otherwise.
   */
  public static TextFile open(String path, Charset unmarked) {
    String name = path.equals("-") ? "standard input" : Words.printable(path);
    try {
      if (path.equals("-")) {
        return new TextFile(name, 0, System.in, unmarked);
      }
      Path file = Path.of(path);
      if (Files.isDirectory(file)) {
        throw new BadInput(name, "this is a folder, not a file");
      }
      long size = Files.size(file);
      InputStream bytes = new FileInputStream(file.toFile());
      try {
        return new TextFile(name, size, bytes, unmarked);
      } catch (IOException | BadInput unreadable) {
        bytes.close();
        throw unreadable;
      }
    } catch (NoSuchFileException | InvalidPathException missing) {
      throw new BadInput(name, "there is no such file");
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  public static BadInput unreadable(String name, IOException failure) {
    return new BadInput(name, "it cannot be read: " + failure.getMessage());
  }

  public String name() {
    return name;
  }

  public BufferedReader reader() {
    return reader;
  }

  /** The share read so far, or NaN if the size is not known. */
  public double shareRead() {
    return size > 0 ? Math.min(1, (double) bytesRead / size) : Double.NaN;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  private static Charset charset(String name, byte[] head, Charset unmarked) {
    String hex = HexFormat.of().formatHex(head);
    if (hex.equals("504b0304") || hex.equals("d0cf11e0")) {
      throw new BadInput(name, "this is a workbook or an archive, not text; save it as CSV");
    }
    if (hex.startsWith("efbbbf")) {
      return UTF_8;
    }
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (hex.matches("fffe.*|(?!00)..00..00")) {
      return UTF_16LE;
    }
    return hex.matches("feff.*|00(?!00)..00..") ? UTF_16BE : unmarked;
  }

  private InputStream counting(InputStream bytes) {
    return new FilterInputStream(bytes) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        bytesRead += Math.max(0, count);
        return count;
      }
    };
  }
}

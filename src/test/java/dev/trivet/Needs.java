package dev.trivet;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** What some tests need from outside the project. Without it they skip, and say why. */
public final class Needs {
  private Needs() {}

  public static Path sharedCase(String name) {
    Path file = Path.of("..", "shared", "cases").resolve(name);
    assumeTrue(Files.exists(file), "needs the test data " + file);
    return file;
  }

  public static void program(String name) {
    assumeTrue(
        Pattern.compile(Pattern.quote(File.pathSeparator))
            .splitAsStream(Objects.toString(System.getenv("PATH"), ""))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        "needs the program " + name);
  }

  /** The cells of a shared CSV file, without its header. */
  public static List<String[]> sharedRows(String name) throws IOException {
    return Files.readAllLines(sharedCase(name)).stream()
        .skip(1)
        .map(row -> row.split(",", -1))
        .toList();
  }
}

package dev.trivet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trivet.files.BadInput;
import dev.trivet.files.TextFile;
import dev.trivet.text.Words;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file that a command reads. */
final class InputOptions {
  @Parameters(paramLabel = "FILE", description = "A CSV file, or - for standard input.")
  private String path;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's code page, such as EUC-KR, if it is not Unicode.")
  private @Nullable String encoding;

  TextFile open() {
    return TextFile.open(path, encoding == null ? UTF_8 : charset(encoding));
  }

  private static Charset charset(String name) {
    try {
      // To Java, cp949 is an IBM code page; everyone else means Microsoft's.
      return Charset.forName(name.equalsIgnoreCase("cp949") ? "MS949" : name);
    } catch (IllegalArgumentException unknown) {
      throw new BadInput("--encoding", Words.quote(name) + " is not a known encoding");
    }
  }
}

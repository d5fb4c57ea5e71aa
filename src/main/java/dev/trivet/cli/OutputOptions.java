package dev.trivet.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** How a command prints. */
final class OutputOptions {
  @Option(names = "--json", description = "Print JSON Lines instead of a table.")
  boolean json;

  @Option(names = "--explain", description = "Show the working behind each result.")
  boolean explain;

  ResultPrinter printer(PrintWriter out) {
    return new ResultPrinter(out, json, explain);
  }
}

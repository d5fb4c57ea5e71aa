package dev.trivet.line;

import dev.trivet.annotation.Internal;
import java.util.function.Consumer;

/** Where a stage sends what the next stage takes, and where it sends its reports. */
@Internal
public record StageOutput<T>(Consumer<? super T> next, Consumer<? super StationReport> reports) {
  public void emit(T item) {
    next.accept(item);
  }

  public void report(StationReport report) {
    reports.accept(report);
  }
}

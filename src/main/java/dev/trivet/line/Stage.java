package dev.trivet.line;

import java.util.function.Consumer;

/** One step of a station. It is owned by one thread, and answers before it returns. */
public interface Stage {
  void accept(Event event, Consumer<Event> out);
}

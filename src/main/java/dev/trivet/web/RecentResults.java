package dev.trivet.web;

import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;

/** The latest results, in memory, for paging newest first. Owned by one event loop. */
final class RecentResults {
  static final int CAPACITY = 10_000;

  private final String[] ring = new String[CAPACITY];
  private long count;

  void add(JsonObject result) {
    ring[(int) (count++ % CAPACITY)] = result.encode();
  }

  /** The JSON of up to {@code limit} results older than the cursor, which counts results. */
  String page(long cursor, int limit) {
    long oldest = Math.max(0, count - CAPACITY);
    long at = Math.min(cursor, count);
    List<String> results = new ArrayList<>();
    while (at > oldest && results.size() < limit) {
      results.add(ring[(int) (--at % CAPACITY)]);
    }
    String next = at > oldest ? "\"" + at + "\"" : "null";
    return "{\"results\":[" + String.join(",", results) + "],\"next\":" + next + "}";
  }
}

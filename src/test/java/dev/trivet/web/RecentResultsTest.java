package dev.trivet.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecentResultsTest {
  @Test
  void pagingReachesEveryKeptResultOnceNewestFirst() {
    RecentResults recent = new RecentResults();
    int total = RecentResults.CAPACITY + 5;
    for (int n = 0; n < total; n++) {
      recent.add(new JsonObject().put("n", n));
    }
    List<Integer> seen = new ArrayList<>();
    for (String cursor = Long.toString(Long.MAX_VALUE); cursor != null; ) {
      JsonObject page = new JsonObject(recent.page(Long.parseLong(cursor), 999));
      page.getJsonArray("results")
          .forEach(result -> seen.add(((JsonObject) result).getInteger("n")));
      cursor = page.getString("next");
    }

    assertThat(seen)
        .isEqualTo(
            IntStream.range(0, RecentResults.CAPACITY).mapToObj(i -> total - 1 - i).toList());
  }
}

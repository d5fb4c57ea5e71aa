package dev.trivet.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trivet.Paper;
import dev.trivet.json.ResultJson;
import dev.trivet.line.Event;
import dev.trivet.line.ReadingBatch;
import dev.trivet.line.Result;
import dev.trivet.line.StageChain;
import dev.trivet.line.Stages;
import dev.trivet.line.StationMemory;
import dev.trivet.line.StationReport;
import dev.trivet.line.StationSettings;
import dev.trivet.line.Status;
import dev.trivet.scale.BalanceSettings;
import dev.trivet.scale.BalanceSettings.Mode;
import dev.trivet.scale.Frame;
import dev.trivet.scale.Protocols;
import dev.trivet.simulator.Bench;
import dev.trivet.simulator.DemoLinks;
import dev.trivet.source.LinkPool;
import dev.trivet.source.Source;
import dev.trivet.weighing.PartType;
import dev.trivet.weighing.Platform;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.WeighingSettings;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.schedulers.TestScheduler;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PipelineTest {
  private static final StationSettings STATION =
      StationSettings.defaults("s1", PartType.UNNAMED, WeighingSettings.defaults(80));

  private static StationDecoder decoder() {
    Wiring.Scale scale =
        new Wiring.Scale(
            new Source.Tcp("127.0.0.1", 1), new DemoLinks().links().get(0), DemoLinks.BALANCE);
    return new StationDecoder(
        new Wiring(STATION, Collections.nCopies(3, scale), null, false, () -> 0),
        new RateLimitedLog("s1"));
  }

  @Test
  void cellsOnOneLineAreQueuedOnceAndGiveWholeRoundsOfOneTime() {
    Source line = new Source.Tcp("127.0.0.1", 1);
    LinkPool pool = new LinkPool();
    List<Wiring.Scale> scales = new ArrayList<>();
    for (int column = 1; column <= 3; column++) {
      BalanceSettings cell = BalanceSettings.of(Protocols.column(column), Mode.LISTEN);
      scales.add(new Wiring.Scale(line, pool.link(line, cell, 3), cell));
    }
    StationDecoder decoder =
        new StationDecoder(
            new Wiring(STATION, scales, null, false, () -> 0), new RateLimitedLog("s1"));
    List<String> readings = new ArrayList<>();

    decoder.decode(
        new Arrival.Bytes(7, 2, "10 20 30\r\n11 21 31\r\n12 2".getBytes(US_ASCII)),
        event -> {
          ReadingBatch batch = (ReadingBatch) event;
          for (int i = 0; i < batch.size(); i++) {
            readings.add(batch.timeMicros(i) + ":" + batch.scale(i) + "=" + (int) batch.grams(i));
          }
        });

    assertThat(List.of(0, 1, 2)).filteredOn(decoder::reads).containsExactly(2);
    assertThat(readings)
        .containsExactly("7:0=10", "7:1=20", "7:2=30", "7:0=11", "7:1=21", "7:2=31");
    assertThat(decoder.health()).allMatch(link -> link.bytes() == 24);
  }

  private static StageChain stages() {
    return StageChain.of(STATION, Instant.EPOCH::plusMillis);
  }

  private static List<Event> run(List<Arrival> arrivals) {
    List<Event> events = new ArrayList<>();
    Pipeline.results(Flowable.fromIterable(arrivals), decoder(), stages(), event -> {}, events::add)
        .doOnNext(events::add)
        .blockingSubscribe();
    return events;
  }

  /** One noisy part, a frame an arrival. */
  private static List<Arrival.Bytes> frames(long seed) {
    List<Arrival.Bytes> frames = new ArrayList<>();
    Bench bench =
        new Bench(
            Bench.Traits.QUIET,
            new Platform(80, 0.2, 0.1),
            new Random(seed),
            (micros, scale, grams, stable) ->
                frames.add(
                    new Arrival.Bytes(micros, scale, Paper.frame(grams).getBytes(US_ASCII))));
    for (int turn = 0; turn < 3; turn++) {
      bench.run(1.5);
      bench.load(16.5, Point.polar(0.07, Math.toRadians(120 * turn)));
      bench.run(3);
      bench.lift();
    }
    return frames;
  }

  /** Each read ends a frame and starts the next, and is itself cut in two. */
  @Property(seed = "41", tries = 40)
  void cuttingTheByteStreamAnywhereChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    List<Arrival.Bytes> frames = frames(seed);
    List<Arrival> cut = new ArrayList<>();
    int[] sentEarly = new int[3];
    for (int i = 0; i < frames.size(); i++) {
      Arrival.Bytes frame = frames.get(i);
      String next = i + 3 < frames.size() ? new String(frames.get(i + 3).content, US_ASCII) : "\r";
      int early = random.nextInt(next.indexOf('\r') + 1);
      String read =
          new String(frame.content, US_ASCII).substring(sentEarly[frame.link])
              + next.substring(0, early);
      sentEarly[frame.link] = early;
      int at = random.nextInt(read.length() + 1);
      for (String piece : List.of(read.substring(0, at), read.substring(at))) {
        cut.add(new Arrival.Bytes(frame.timeMicros, frame.link, piece.getBytes(US_ASCII)));
      }
    }
    List<Event> whole = run(List.copyOf(frames));

    assertThat(json(whole)).singleElement().asString().contains("\"verdict\":\"measured\"");
    assertThat(json(run(cut))).isEqualTo(json(whole));
  }

  @Test
  void thePipelineWithItsTicksAgreesWithAPlainReplay() {
    List<Arrival> ticked = new ArrayList<>();
    List<Event> replayed = new ArrayList<>();
    Consumer<Event> replay = stages().into(replayed::add);
    StationDecoder decoder = decoder();
    for (Arrival.Bytes frame : frames(1)) {
      ticked.add(new Arrival.Signal(new Event.Tick(frame.timeMicros - 1)));
      ticked.add(frame);
      decoder.decode(frame, replay);
    }

    assertThat(json(run(ticked))).hasSize(1).isEqualTo(json(replayed));
  }

  @Test
  void theUntypedStagesEmitWhatThePipelineDoes() {
    List<Arrival> arrivals = new ArrayList<>(frames(2));
    arrivals.add(0, new Arrival.Signal(new Event.ClockSet(0, 5000)));
    arrivals.add(
        0, new Arrival.Signal(new Event.Resumed(0, new StationMemory(41, "default", null, false))));
    List<Event> emitted = new ArrayList<>();
    Consumer<Event> untyped = Stages.of(STATION, Instant.EPOCH::plusMillis).into(emitted::add);
    StationDecoder decoder = decoder();

    arrivals.forEach(arrival -> decoder.decode(arrival, untyped));

    List<Event> piped = run(arrivals);
    assertThat(json(emitted))
        .isEqualTo(json(piped))
        .singleElement()
        .asString()
        .contains("\"part\":\"42\"");
    assertThat(emitted.stream().filter(StationReport.class::isInstance))
        .containsExactlyElementsOf(piped.stream().filter(StationReport.class::isInstance).toList());
  }

  @Test
  void aSlowStartIsNotTakenForSilentScales() {
    List<Event> events =
        run(
            List.of(
                new Arrival.Signal(new Event.Resumed(0, new StationMemory(0, "", null, false))),
                new Arrival.Signal(new Event.Tick(60_000_000))));

    assertThat(events)
        .filteredOn(Status.class::isInstance)
        .isNotEmpty()
        .noneMatch(status -> ((Status) status).needsAttention());
  }

  @Test
  void halvesOfFramesAcrossALostLinkAreNotJoined() {
    StationDecoder decoder = decoder();
    decoder.decode(new Arrival.Bytes(0, 1, "S S    41.2".getBytes(US_ASCII)), event -> {});
    decoder.decode(new Arrival.Down(1, 1, "unplugged"), event -> {});
    decoder.decode(new Arrival.Bytes(2, 1, "99 g\r\n".getBytes(US_ASCII)), event -> {});

    assertThat(decoder.health().get(1).frames(Frame.Kind.STABLE)).isZero();
    assertThat(decoder.health().get(1).frames(Frame.Kind.OTHER)).isOne();
  }

  @Test
  void anOverflowIsBoundedCountedAndMakesThePartInvalid() {
    AtomicLong clock = new AtomicLong();
    Inbox inbox = new Inbox(clock::get);
    TestScheduler eventLoop = new TestScheduler();
    TestSubscriber<Event> out =
        Pipeline.results(
                inbox.arrivalsOn(eventLoop::scheduleDirect),
                decoder(),
                stages(),
                event -> {},
                report -> {})
            .cast(Event.class)
            .test();
    for (Arrival.Bytes frame : frames(1).subList(0, 300)) {
      clock.set(frame.timeMicros);
      inbox.offerBytes(frame.link, frame.content);
    }
    for (int read = 0; read < Inbox.CAPACITY; read++) {
      inbox.offerBytes(0, new byte[] {'\n'});
    }

    assertThat(inbox.depth()).isEqualTo(Inbox.CAPACITY + 1);
    assertThat(inbox.dropped()).isEqualTo(300);
    assertThat(inbox.offer(now -> new Arrival.Signal(new Event.Tick(now)))).isFalse();
    eventLoop.triggerActions();
    assertThat(json(out.values()))
        .singleElement()
        .asString()
        .contains("invalid", "Readings were lost");
    assertThat(inbox.offer(now -> new Arrival.Signal(new Event.Tick(now)))).isTrue();
  }

  private static List<String> json(List<Event> events) {
    return events.stream()
        .filter(Result.class::isInstance)
        .map(e -> ResultJson.of((Result) e).encode())
        .toList();
  }
}

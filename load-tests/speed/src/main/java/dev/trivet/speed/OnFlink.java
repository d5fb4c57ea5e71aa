package dev.trivet.speed;

import dev.trivet.engine.BenchParser;
import dev.trivet.line.Event;
import dev.trivet.line.Micros;
import dev.trivet.line.ReadingBatch;
import dev.trivet.line.StageChain;
import dev.trivet.metrics.BenchMeters;
import io.vertx.core.Context;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple4;
import org.apache.flink.api.java.tuple.Tuple6;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * The shipped parser, stages and meters in one running Flink job, keyed by station. It has every
 * advantage: object reuse, tuples, state on the heap, no checkpoints and no ticks. A record with a
 * negative station ends a pass. Flink copies its functions, so they reach the benchmark through
 * static fields.
 */
final class OnFlink implements Contender {
  private record Pass(Workload workload, long fromMicros) {}

  private static final BlockingQueue<Pass> PASSES = new LinkedBlockingQueue<>();
  private static final BlockingQueue<Findings> FINDINGS = new LinkedBlockingQueue<>();
  private static final AtomicReference<Workload> WORKLOAD = new AtomicReference<>();
  private static final Semaphore DONE = new Semaphore(0);
  private static final List<ReadingBatch.Quality> QUALITIES =
      List.of(ReadingBatch.Quality.values());

  private final JobClient job;

  /**
   * {@code byRead} keys whole reads and parses them afterwards; otherwise a record is a reading.
   */
  OnFlink(Workload workload, Findings findings, boolean byRead) throws Exception {
    WORKLOAD.set(workload);
    FINDINGS.add(findings);
    StreamExecutionEnvironment flink = StreamExecutionEnvironment.createLocalEnvironment(1);
    flink.getConfig().enableObjectReuse();
    flink.setBufferTimeout(5);
    DataStream<Tuple4<Integer, Integer, Long, byte[]>> reads =
        flink.fromSequence(0, Integer.MAX_VALUE).flatMap(new Reads());
    if (byRead) {
      reads.keyBy(read -> read.f0, Types.INT).process(new OfReads());
    } else {
      reads.flatMap(new Parse()).keyBy(reading -> reading.f0, Types.INT).process(new OfReadings());
    }
    job = flink.executeAsync();
  }

  @Override
  public void pass(Workload workload, long fromMicros) throws InterruptedException {
    PASSES.add(new Pass(workload, fromMicros));
    if (!DONE.tryAcquire(60, TimeUnit.SECONDS)) {
      throw new IllegalStateException("Flink did not finish a pass");
    }
  }

  @Override
  public void close() {
    job.cancel().join();
  }

  private static BenchParser[] parsers() {
    BenchParser[] parsers = new BenchParser[Workload.STATIONS];
    Arrays.setAll(parsers, station -> new BenchParser(WORKLOAD.get().settings("s" + station)));
    return parsers;
  }

  private static List<Consumer<Event>> stations() {
    Findings findings = FINDINGS.remove();
    BenchMeters meters = new BenchMeters();
    return IntStream.range(0, Workload.STATIONS)
        .mapToObj(
            station ->
                StageChain.of(WORKLOAD.get().settings("s" + station), Micros::toInstant)
                    .into(meters.of("s" + station).andThen(e -> findings.add(station, e))))
        .toList();
  }

  private static final class Reads
      implements FlatMapFunction<Long, Tuple4<Integer, Integer, Long, byte[]>> {
    @Override
    public void flatMap(Long count, Collector<Tuple4<Integer, Integer, Long, byte[]>> out)
        throws InterruptedException {
      Pass pass = PASSES.poll(1, TimeUnit.SECONDS);
      if (pass != null) {
        for (Workload.Read read : pass.workload().reads()) {
          out.collect(
              Tuple4.of(
                  read.station(),
                  read.scale(),
                  pass.fromMicros() + read.timeMicros(),
                  read.bytes()));
        }
        out.collect(Tuple4.of(-1, 0, 0L, new byte[0]));
      }
    }
  }

  private static final class Parse
      implements FlatMapFunction<
          Tuple4<Integer, Integer, Long, byte[]>,
          Tuple6<Integer, Integer, Long, Integer, Double, Double>> {
    private transient BenchParser[] parsers;

    @Override
    public void flatMap(
        Tuple4<Integer, Integer, Long, byte[]> read,
        Collector<Tuple6<Integer, Integer, Long, Integer, Double, Double>> out) {
      parsers = parsers == null ? parsers() : parsers;
      if (read.f0 < 0 || read.f1 < 0) {
        out.collect(
            Tuple6.of(read.f0, read.f1, read.f2, read.f0 < 0 ? 0 : (int) read.f3[0], 0.0, 0.0));
        return;
      }
      parsers[read.f0].parse(
          read.f2,
          read.f1,
          read.f3,
          event -> {
            for (int i = 0; event instanceof ReadingBatch batch && i < batch.size(); i++) {
              out.collect(
                  Tuple6.of(
                      read.f0,
                      batch.scale(i),
                      read.f2,
                      QUALITIES.indexOf(batch.quality(i)),
                      batch.grams(i),
                      batch.stepG(i)));
            }
          });
    }
  }

  private static final class OfReadings
      extends KeyedProcessFunction<
          Integer, Tuple6<Integer, Integer, Long, Integer, Double, Double>, Long> {
    private transient List<Consumer<Event>> stations;
    private transient ReadingBatch batch;

    @Override
    public void open(OpenContext context) {
      stations = stations();
      batch = new ReadingBatch();
    }

    @Override
    public void processElement(
        Tuple6<Integer, Integer, Long, Integer, Double, Double> reading,
        Context context,
        Collector<Long> out) {
      if (reading.f0 < 0) {
        DONE.release();
      } else if (reading.f1 < 0) {
        stations.get(reading.f0).accept(Workload.marker(reading.f2, reading.f1, reading.f3));
      } else {
        batch.clear();
        batch.add(reading.f2, reading.f1, QUALITIES.get(reading.f3), reading.f4, reading.f5);
        stations.get(reading.f0).accept(batch);
      }
    }
  }

  private static final class OfReads
      extends KeyedProcessFunction<Integer, Tuple4<Integer, Integer, Long, byte[]>, Long> {
    private transient List<Consumer<Event>> stations;
    private transient BenchParser[] parsers;

    @Override
    public void open(OpenContext context) {
      stations = stations();
      parsers = parsers();
    }

    @Override
    public void processElement(
        Tuple4<Integer, Integer, Long, byte[]> read, Context context, Collector<Long> out) {
      if (read.f0 < 0) {
        DONE.release();
      } else if (read.f1 < 0) {
        stations.get(read.f0).accept(Workload.marker(read.f2, read.f1, read.f3[0]));
      } else {
        parsers[read.f0].parse(read.f2, read.f1, read.f3, stations.get(read.f0));
      }
    }
  }
}

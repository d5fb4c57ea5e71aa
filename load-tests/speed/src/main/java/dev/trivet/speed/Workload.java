package dev.trivet.speed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trivet.line.Marker;
import dev.trivet.line.ReadingBatch;
import dev.trivet.line.StationSettings;
import dev.trivet.simulator.CellTraits;
import dev.trivet.simulator.ClosedLoop;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The reads of 192 scales, in the order of their times. */
record Workload(List<Read> reads, int readings, long lengthMicros, boolean automated) {
  static final int STATIONS = 64;
  static final int PARTS = 4;

  /** From this rate on the scales are load cells that ring, on an automated station. */
  private static final int CELL_FRAMES_PER_S = 600;

  /** In place of a scale: a marker whose one byte is a part's number, or an orientation's. */
  private static final int PART = -1;

  private static final int ORIENTATION = -2;

  /** With no calibration a count is taken for a gram, so the limit is scaled to match. */
  private static final int COUNTS_A_GRAM = 100;

  /** What one read of a link brought. */
  @SuppressWarnings("ArrayRecordComponent") // A copy would be measured.
  record Read(long timeMicros, int station, int scale, byte[] bytes) {}

  static Marker marker(long timeMicros, int kind, int number) {
    return kind == PART
        ? Marker.scanned(timeMicros, "P" + number)
        : new Marker(timeMicros, Marker.Kind.ORIENTATION, "", 120 * number);
  }

  StationSettings settings(String name) {
    if (!automated) {
      return Script.settings(name);
    }
    return cellSettings(
        name,
        new CellTraits()
            .parts(CellTraits.USUAL_MASS_G, COUNTS_A_GRAM * CellTraits.USUAL_LIMIT_GMM));
  }

  private static StationSettings cellSettings(String name, CellTraits traits) {
    StationSettings settings = ClosedLoop.stationFor(name, traits, false);
    return settings.with(settings.stability().withDwell(0.3));
  }

  /** The last of a station's three links brings their common line. */
  private static Workload ofCells(int framesPerS, int framesPerRead) {
    List<Read> reads = new ArrayList<>();
    int[] readings = {0};
    for (int station = 0; station < STATIONS; station++) {
      int own = station;
      StringBuilder lines = new StringBuilder();
      int[] counts = {0, 0};
      CellTraits traits = new CellTraits().readingsPerS(framesPerS);
      new ClosedLoop(cellSettings("s", traits), traits, station)
          .watch(
              event -> {
                if (event instanceof Marker marker) {
                  boolean names = marker.kind() == Marker.Kind.PART;
                  byte[] number = {(byte) (names ? counts[1]++ : marker.number() / 120)};
                  reads.add(new Read(marker.timeMicros(), own, names ? PART : ORIENTATION, number));
                }
                for (int i = 0; event instanceof ReadingBatch batch && i < batch.size(); i++) {
                  lines
                      .append(Math.round(COUNTS_A_GRAM * batch.grams(i)))
                      .append(batch.scale(i) == 2 ? "\r\n" : "\t");
                  if (++counts[0] % (3 * framesPerRead) == 0) {
                    reads.add(
                        new Read(batch.timeMicros(i), own, 2, lines.toString().getBytes(US_ASCII)));
                    readings[0] += 3 * framesPerRead;
                    lines.setLength(0);
                  }
                }
              })
          .run(PARTS, 0.3);
    }
    long lengthMicros = reads.stream().mapToLong(Read::timeMicros).max().orElseThrow();
    return sorted(reads, readings[0], lengthMicros, true);
  }

  static Workload of(int framesPerS, int framesPerRead) {
    if (framesPerS >= CELL_FRAMES_PER_S) {
      return ofCells(framesPerS, framesPerRead);
    }
    List<Read> reads = new ArrayList<>();
    int readings = 0;
    long lengthMicros = 0;
    for (int station = 0; station < STATIONS; station++) {
      Script script = Script.of(station, framesPerS, PARTS);
      for (int first = 0; first < script.frames().size(); first += 3 * framesPerRead) {
        for (int scale = 0; scale < 3; scale++) {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          long timeMicros = 0;
          for (int i = 0; i < framesPerRead; i++) {
            Script.Sent frame = script.frames().get(first + 3 * i + scale);
            bytes.writeBytes(frame.bytes());
            timeMicros = frame.timeMicros();
          }
          reads.add(new Read(timeMicros, station, scale, bytes.toByteArray()));
        }
      }
      readings += script.frames().size();
      lengthMicros = script.lengthMicros();
    }
    return sorted(reads, readings, lengthMicros, false);
  }

  private static Workload sorted(
      List<Read> reads, int readings, long lengthMicros, boolean automated) {
    reads.sort(Comparator.comparingLong(Read::timeMicros));
    // Copied in order, so that the bytes lie in memory as fresh reads would.
    reads.replaceAll(r -> new Read(r.timeMicros(), r.station(), r.scale(), r.bytes().clone()));
    return new Workload(reads, readings, lengthMicros, automated);
  }
}

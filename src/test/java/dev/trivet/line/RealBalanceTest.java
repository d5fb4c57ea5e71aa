package dev.trivet.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.Needs;
import dev.trivet.line.ReadingBatch.Quality;
import dev.trivet.line.stability.StabilityStage;
import dev.trivet.text.Words;
import dev.trivet.weighing.Limit;
import dev.trivet.weighing.Measurement;
import dev.trivet.weighing.PartType;
import dev.trivet.weighing.Verdict;
import dev.trivet.weighing.WeighingSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An A&D HR-100A, recorded by Vertical Cloud Lab @ BYU (powder-doser, MIT licence). */
class RealBalanceTest {
  private static final double LIMIT_GMM = 1.5;
  private static final StationSettings USUAL = station(LIMIT_GMM);
  private static final StationSettings FAST = USUAL.with(USUAL.stability().inFastMode());

  private record Sample(double seconds, double grams, boolean flagged) {}

  private static StationSettings station(double limitGmm) {
    return StationSettings.defaults(
        "s1",
        new PartType("rotor", new Limit.Fixed(limitGmm), null),
        WeighingSettings.defaults(80));
  }

  private static List<Sample> samples(String name) throws IOException {
    return Needs.sharedRows("real/" + name + ".csv").stream()
        .map(
            row ->
                new Sample(
                    Double.parseDouble(row[0]), Double.parseDouble(row[1]), row[2].equals("1")))
        .toList();
  }

  /** Plays one balance's readings on all three scales. */
  private static List<Event> detect(List<Sample> samples, StationSettings station) {
    StabilityStage stage = new StabilityStage(station);
    List<Event> events = new ArrayList<>();
    for (Sample sample : samples) {
      ReadingBatch batch = new ReadingBatch();
      for (int scale = 0; scale < 3; scale++) {
        batch.add(Micros.of(sample.seconds()), scale, Quality.UNFLAGGED, sample.grams(), 1e-4);
      }
      stage.detect(batch, new StageOutput<>(events::add, events::add));
    }
    return events.stream().filter(e -> e instanceof Settled || e instanceof Unsettled).toList();
  }

  /** Each placement's readings, from the rise through half its weight to the fall. */
  private static List<List<Sample>> placements(List<Sample> samples, double weightG) {
    List<List<Sample>> placements = new ArrayList<>();
    boolean wasOn = false;
    for (Sample sample : samples) {
      boolean on = sample.grams() > weightG / 2;
      if (on && !wasOn) {
        placements.add(new ArrayList<>());
      }
      if (on) {
        placements.get(placements.size() - 1).add(sample);
      }
      wasOn = on;
    }
    return placements;
  }

  /** A plateau that does settle: four readings or more, over 0.8 s or more, within two digits. */
  private static Optional<Double> restingG(List<Sample> placement) {
    for (int last = placement.size() - 1; last >= 3; last--) {
      int first = last - 3;
      while (first > 0 && placement.get(last).seconds() - placement.get(first).seconds() < 0.8) {
        first--;
      }
      var grams =
          placement.subList(first, last + 1).stream()
              .mapToDouble(Sample::grams)
              .summaryStatistics();
      if (grams.getMax() - grams.getMin() < 2.5e-4) {
        return Optional.of(grams.getAverage());
      }
    }
    return Optional.empty();
  }

  @ParameterizedTest
  @CsvSource({"lay-10g, 10.008", "drop-5g, 5.007"})
  void everyPlateauThatSettlesIsFoundOnceAndEveryPlacementIsAccountedFor(
      String name, double weightG) throws IOException {
    List<Sample> samples = samples(name);
    List<List<Sample>> placements = placements(samples, weightG);
    List<Event> events = detect(samples, USUAL);

    assertThat(events).hasSameSizeAs(placements);
    int settling = 0;
    for (int i = 0; i < placements.size(); i++) {
      Optional<Double> restingG = restingG(placements.get(i));
      if (restingG.isPresent()) {
        settling++;
        assertThat(events.get(i)).as("placement %d", i + 1).isInstanceOf(Settled.class);
      }
      if (events.get(i) instanceof Settled settled) {
        assertThat(settled.grossG().get(0))
            .isCloseTo(restingG.orElse(weightG), within(restingG.isPresent() ? 3e-4 : 3e-3));
      }
    }
    System.out.println(
        name
            + ": "
            + placements.size()
            + " placements, "
            + settling
            + " settle, "
            + events.stream().filter(Settled.class::isInstance).count()
            + " found");
    assertThat(settling).isGreaterThanOrEqualTo(3);
  }

  /** The readings until the hand comes back, which is the first move of 3 mg after the swing. */
  private static List<Sample> untouched(List<Sample> placement) {
    int end = 1;
    while (end < placement.size()
        && (placement.get(end).seconds() - placement.get(0).seconds() < 1.3
            || Math.abs(placement.get(end).grams() - placement.get(end - 1).grams()) < 3e-3)) {
      end++;
    }
    return placement.subList(0, end);
  }

  @ParameterizedTest
  @CsvSource({
    "lay-10g, 10.008, 1.5",
    "drop-5g, 5.007, 1.5",
    "lay-10g, 10.008, 3",
    "drop-5g, 5.007, 3"
  })
  void fastModeIsTimedBesideTheBalancesFlag(String name, double weightG, double limitGmm)
      throws IOException {
    List<Sample> samples = samples(name);
    List<List<Sample>> placements = placements(samples, weightG);
    List<Event> events = detect(samples, station(limitGmm).with(FAST.stability()));
    DescriptiveStatistics waitsS = new DescriptiveStatistics();
    DescriptiveStatistics errorsMg = new DescriptiveStatistics();
    DescriptiveStatistics flagWaitsS = new DescriptiveStatistics();
    DescriptiveStatistics flagErrorsMg = new DescriptiveStatistics();
    int early = 0;
    int bounded = 0;

    assertThat(events).hasSameSizeAs(placements);
    for (int i = 0; i < placements.size(); i++) {

      List<Sample> held = untouched(placements.get(i));
      double lastG = held.get(held.size() - 1).grams();
      double placedS =
          Micros.toSeconds(
              events.get(i) instanceof Settled taken
                  ? taken.placedMicros()
                  : ((Unsettled) events.get(i)).placedMicros());
      if (events.get(i) instanceof Settled settled) {
        double errorG = Math.abs(settled.grossG().get(0) - lastG);
        waitsS.addValue(settled.settlingS());
        errorsMg.addValue(1000 * errorG);
        early += settled.boundG() > 0 ? 1 : 0;
        bounded += errorG < settled.boundG() ? 1 : 0;
      }
      for (Sample flag : held.stream().filter(Sample::flagged).limit(1).toList()) {

        flagWaitsS.addValue(flag.seconds() - placedS);
        flagErrorsMg.addValue(1000 * Math.abs(flag.grams() - lastG));
      }
    }
    System.out.println(
        Words.format(
            "%s, limit %s: fast took %d, %d early and %d of those within the bound, median %.2f s,"
                + " error %.2f mg rms, %.1f at most; the flag came on %d, median %.2f s, error %.2f"
                + " mg rms, %.1f at most",
            name,
            limitGmm,
            waitsS.getN(),
            early,
            bounded,
            waitsS.getPercentile(50),
            errorsMg.getQuadraticMean(),
            errorsMg.getMax(),
            flagWaitsS.getN(),
            flagWaitsS.getPercentile(50),
            flagErrorsMg.getQuadraticMean(),
            flagErrorsMg.getMax()));
    assertThat(early).isPositive();
    assertThat(bounded).isEqualTo(early);
    assertThat(errorsMg.getMax()).isLessThan(3);
  }

  /** Each placement in turn comes last, to a station that has seen only the others. */
  @ParameterizedTest
  @ValueSource(doubles = {1.5, 3})
  void theBoundHoldsOnElevenOfTwelveRealPlacements(double limitGmm) throws IOException {
    int early = 0;
    int bounded = 0;
    DescriptiveStatistics waitsS = new DescriptiveStatistics();
    DescriptiveStatistics boundsMg = new DescriptiveStatistics();
    DescriptiveStatistics errorsMg = new DescriptiveStatistics();
    for (Map.Entry<String, Double> weight :
        Map.of("lay-10g", 10.008, "drop-5g", 5.007).entrySet()) {
      List<List<Sample>> placements = placements(samples(weight.getKey()), weight.getValue());
      for (int turn = 0; turn < placements.size(); turn++) {
        Collections.rotate(placements, 1);
        List<Event> events = detect(inARow(placements), station(limitGmm).with(FAST.stability()));
        assertThat(events).hasSameSizeAs(placements);
        List<Sample> held = untouched(placements.get(placements.size() - 1));
        if (events.get(events.size() - 1) instanceof Settled settled && settled.boundG() > 0) {
          double errorG = Math.abs(settled.grossG().get(0) - held.get(held.size() - 1).grams());
          early++;

          bounded += errorG <= settled.boundG() ? 1 : 0;
          waitsS.addValue(settled.settlingS());
          boundsMg.addValue(1000 * settled.boundG());
          errorsMg.addValue(1000 * errorG);
        }
      }
    }
    System.out.println(
        Words.format(
            "limit %s, each placement last: %d early, %d within the bound, median %.2f s, bound"
                + " %.2f mg, error %.2f mg rms, %.1f at most",
            limitGmm,
            early,
            bounded,
            waitsS.getPercentile(50),
            boundsMg.getMean(),
            errorsMg.getQuadraticMean(),
            errorsMg.getMax()));

    assertThat(early).isPositive();
    assertThat(12 * bounded).isGreaterThanOrEqualTo(11 * early);
  }

  /** The placements with three empty seconds before each, and after the last. */
  private static List<Sample> inARow(List<List<Sample>> placements) {
    List<Sample> row = new ArrayList<>();
    for (List<Sample> placement :
        Stream.concat(placements.stream(), Stream.of(List.<Sample>of())).toList()) {
      double startS = row.isEmpty() ? 0 : row.get(row.size() - 1).seconds();
      for (int i = 1; i < 15; i++) {
        row.add(new Sample(startS + 0.2 * i, 0, true));
      }
      for (Sample sample : placement) {
        row.add(
            new Sample(
                startS + 3 + sample.seconds() - placement.get(0).seconds(),
                sample.grams(),
                sample.flagged()));
      }
    }
    return row;
  }

  /**
   * Each scale plays a real placement, drawn at random, shifted to end at its share of a known
   * part. What the bound misses of a slow tail must show as scatter, and so in the uncertainty.
   */
  @ParameterizedTest
  @CsvSource({"lay-10g, 10.008", "drop-5g, 5.007"})
  void partsBuiltFromRealPlacementsAreCoveredInFastMode(String name, double weightG)
      throws IOException {
    List<List<Sample>> curves =
        placements(samples(name), weightG).stream().map(RealBalanceTest::untouched).toList();
    Random random = new Random(7);
    List<Result> results = new ArrayList<>();
    Consumer<Event> station =
        StageChain.of(FAST, Micros::toInstant)
            .into(
                event -> {
                  if (event instanceof Result result) {
                    results.add(result);
                  }
                });
    int parts = 200;
    int measured = 0;
    int covered = 0;
    int undecided = 0;
    for (int part = 0; part < parts; part++) {
      double unbalanceGmm = random.nextDouble(0.2, 2);
      double heavySide = random.nextDouble(2 * Math.PI);
      double shareG = weightG + random.nextDouble(-0.05, 0.05);
      results.clear();
      for (int turn = 0; turn < 3; turn++) {
        NavigableMap<Long, ReadingBatch> batches = new TreeMap<>();
        for (int scale = 0; scale < 3; scale++) {
          double restG =
              shareG + unbalanceGmm / 120 * Math.cos(heavySide + (turn - scale) * 2 * Math.PI / 3);
          place(
              curves.get(random.nextInt(curves.size())),
              restG,
              scale,
              8 * (3 * part + turn),
              batches);
        }
        batches.values().forEach(station);
      }
      for (Result result : results) {
        Measurement measurement = result.outcome().measurement();
        Verdict verdict = result.outcome().verdict();
        assertThat(verdict).isNotEqualTo(unbalanceGmm > LIMIT_GMM ? Verdict.PASS : Verdict.FAIL);
        if (measurement != null) {
          measured++;
          covered +=
              Math.abs(measurement.unbalanceGmm() - unbalanceGmm) <= measurement.uncertaintyGmm()
                  ? 1
                  : 0;
          undecided += verdict == Verdict.UNDECIDED ? 1 : 0;
        }
      }
    }
    System.out.println(
        Words.format(
            "%s: of %d parts %d measured, %d covered, %d undecided",
            name, parts, measured, covered, undecided));
    assertThat(measured).isGreaterThanOrEqualTo(parts * 95 / 100);
    assertThat(covered).isGreaterThanOrEqualTo(measured * 90 / 100);
  }

  /** Three seconds empty, the placement, and its last reading until the eighth second. */
  private static void place(
      List<Sample> curve, double restG, int scale, double startS, Map<Long, ReadingBatch> batches) {
    Sample last = curve.get(curve.size() - 1);
    NavigableMap<Double, Double> grams = new TreeMap<>();
    for (int i = 0; i < 15; i++) {
      grams.put(0.2 * i, 0.0);
    }
    curve.forEach(
        s -> grams.put(3 + s.seconds() - curve.get(0).seconds(), s.grams() - last.grams() + restG));
    while (grams.lastKey() < 7.7) {
      grams.put(grams.lastKey() + 0.2, restG);
    }
    grams.forEach(
        (seconds, g) -> {
          long time = Micros.of(startS + seconds);
          batches
              .computeIfAbsent(time, key -> new ReadingBatch())
              .add(time, scale, Quality.UNFLAGGED, Math.rint(g * 1e4) / 1e4, 1e-4);
        });
  }

  @Test
  void anIdleBalanceGivesNoPlacement() throws IOException {
    List<Sample> idle =
        samples("idle").stream()
            .map(s -> new Sample(s.seconds(), s.grams() - 1.0361, s.flagged()))
            .toList();

    assertThat(detect(idle, USUAL)).isEmpty();
    assertThat(detect(idle, FAST)).isEmpty();
  }
}

package dev.trivet.files;

import dev.trivet.annotation.Internal;
import dev.trivet.calibration.IndexTest;
import dev.trivet.calibration.Proof;
import dev.trivet.line.StationSettings;
import dev.trivet.weighing.Limit;
import dev.trivet.weighing.Measurement;
import dev.trivet.weighing.Outcome;
import dev.trivet.weighing.PartType;
import dev.trivet.weighing.SolvedRun;
import dev.trivet.weighing.Weigher;
import dev.trivet.weighing.WeighingSettings;
import dev.trivet.weighing.model.FileAssessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads the settled readings of a check: a proof or an index test. */
@Internal
public final class ProofFile {
  private ProofFile() {}

  public static Proof judge(UserFile file, StationSettings station, double testGmm) {
    List<ReadingsFile.Position> read = ReadingsFile.readPositions(file, station, "test_angle");
    List<Measurement> found = measure(read, station, station.weighing());
    List<Proof.Position> positions =
        IntStream.range(0, read.size())
            .mapToObj(
                i ->
                    new Proof.Position(
                        read.get(i).testDeg(),
                        found.get(i).vectorGmm(),
                        found.get(i).uncertaintyGmm()))
            .toList();
    Limit limit = station.partType().limit();
    Double limitGmm =
        limit == null ? null : limit.gmm(found.isEmpty() ? 0 : found.get(found.size() - 1).massG());
    return BadInput.unless(
        file.name(), () -> new Proof(positions, testGmm, limitGmm, station.weighing()));
  }

  /** The station's present tooling, if it has one, is left on the readings. */
  public static IndexTest indexTest(UserFile file, StationSettings station) {
    List<ReadingsFile.Position> read = ReadingsFile.readPositions(file, station, "seat_angle");
    List<Measurement> found = measure(read, station, station.weighing().compensated(null));
    List<IndexTest.Seat> seats = new ArrayList<>();
    for (int i = 0; i < read.size(); i++) {
      Measurement at = found.get(i);
      SolvedRun run = at.runs().get(0);
      seats.add(
          IndexTest.Seat.of(
              Objects.toString(read.get(i).entry().name(), ""),
              read.get(i).testDeg(),
              at.massG(),
              at.vectorGmm(),
              read.get(i).entry().specimen().runs().get(0).orientations().get(0).turnDeg(),
              Math.sqrt(at.covarianceGmm2().meanVariance()),
              run.direction()));
    }
    return BadInput.unless(file.name(), () -> new IndexTest(seats));
  }

  private static List<Measurement> measure(
      List<ReadingsFile.Position> read, StationSettings station, WeighingSettings weighing) {
    // A test mass or a test piece may be outside the type's mass window.
    PartType unjudged = new PartType(station.partType().name(), null, null);
    FileAssessor assessor =
        new FileAssessor(
            weighing,
            station.startingRepeatabilityG(),
            unjudged,
            read.stream().map(at -> at.entry().specimen()).toList());
    List<Measurement> found = new ArrayList<>();
    for (ReadingsFile.Position at : read) {
      Outcome outcome =
          new Weigher(weighing, unjudged).weigh(at.entry().specimen(), assessor.next());
      if (outcome.measurement() == null) {
        throw new BadInput(
            at.entry().place(), "this position cannot be measured. " + outcome.reason());
      }
      found.add(outcome.measurement());
    }
    return found;
  }
}

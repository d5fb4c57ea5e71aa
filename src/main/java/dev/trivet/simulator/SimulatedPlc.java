package dev.trivet.simulator;

import dev.trivet.annotation.Internal;
import dev.trivet.line.GroupingSettings;
import dev.trivet.line.Marker;
import dev.trivet.line.Micros;
import dev.trivet.simulator.Handshake.Answer;
import dev.trivet.simulator.Handshake.Inputs;
import dev.trivet.simulator.Handshake.Outputs;
import dev.trivet.simulator.SimulatedStation.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The PLC program of docs/automated-station.md. It works a cell, and talks to its station. */
@Internal
public final class SimulatedPlc {
  public static final long SCAN_MICROS = 4000;

  /** The station sees the empty platform for this long before the first part. */
  private static final long WARM_UP_MICROS = 2_500_000;

  /** A part is named this long before it is in place. */
  private static final double NAMING_S = 0.1;

  /** With no word from the station by then, the part is aborted, or its verdict given up. */
  private static final long PATIENCE_MICROS = 5_000_000;

  private static final int MAX_COMMAND_NUMBER = 0xFFFF;

  /**
   * How the PLC works.
   *
   * @param dwellS how long it holds each orientation; null to hold it until the station has enough
   */
  public record Program(GroupingSettings grouping, @Nullable Double dwellS, int parts) {}

  /**
   * A part that has been through the cell.
   *
   * @param startMicros when the robot began to change to it
   * @param markedMicros when its last orientation was sent
   * @param endMicros when the robot began to take it away
   * @param answer null if the station gave none
   * @param answerMicros when the PLC read that
   */
  public record Handled(
      Part part,
      int placements,
      long startMicros,
      long markedMicros,
      long endMicros,
      @Nullable Answer answer,
      long answerMicros) {}

  private enum Step {
    AWAITING_READY,
    CHANGING,
    MOVING,
    MARKING,
    HOLDING,
    ABORTING,
    CLEARING
  }

  /** A part from its start until it has both left and been answered. */
  private static final class Job {
    final Part part;
    final long startMicros;
    int placements;
    long markedMicros;
    long endMicros = -1;
    @Nullable Answer answer;
    long answerMicros;

    Job(Part part, long startMicros) {
      this.part = part;
      this.startMicros = startMicros;
    }
  }

  private final AutomatedCell cell;
  private final Handshake station;
  private final Program program;
  private final Consumer<Handled> handled;
  private final List<Job> jobs = new ArrayList<>();
  private Outputs outputs = new Outputs(0, 0, null);
  private Inputs inputs = new Inputs(false, 0, false, null);
  private Step step = Step.AWAITING_READY;
  private boolean commandUnderWay;
  private int partsStarted;
  private double firstDeg;
  private long stepMicros;
  private long now;

  /** {@code handled} hears of each part once, in order. */
  public SimulatedPlc(
      AutomatedCell cell, Handshake station, Program program, Consumer<Handled> handled) {
    this.cell = cell;
    this.station = station;
    this.program = program;
    this.handled = handled;
  }

  public long nowMicros() {
    return now;
  }

  /** Whether the last part has been taken away and accounted for. */
  public boolean isDone() {
    return step == Step.CLEARING && jobs.isEmpty() && cell.movingS() == 0;
  }

  /** Lets the time of one scan pass, and then runs the program once. */
  public void scan() {
    now += SCAN_MICROS;
    cell.runUntil(now);
    proceed();
    if (needsStation()) {
      Inputs fresh = station.exchange(outputs);
      if (fresh != null) {
        read(fresh);
      }
    }
    report();
  }

  /** While only its own timer matters, it leaves the station in peace. */
  private boolean needsStation() {
    return commandUnderWay
        || inputs.answer() != null
        || switch (step) {
          case AWAITING_READY, MARKING, ABORTING -> true;
          case HOLDING -> hasDwelt();
          case CHANGING, MOVING, CLEARING ->
              jobs.stream().anyMatch(job -> job.endMicros >= 0 && job.answer == null);
        };
  }

  private void read(Inputs fresh) {
    inputs = fresh;
    commandUnderWay &= fresh.lastCommand() != outputs.commandNumber();
    if (commandUnderWay && next(fresh.lastCommand()) != outputs.commandNumber()) {
      // The service was restarted, and counts from another number.
      outputs = new Outputs(outputs.acknowledged(), next(fresh.lastCommand()), outputs.command());
    }
    Answer answer = fresh.answer();
    outputs =
        new Outputs(
            answer == null ? 0 : answer.counter(), outputs.commandNumber(), outputs.command());
    if (answer == null) {
      return;
    }
    // A result can come late, so only its id says which part it is for.
    for (Job job : jobs) {
      if (job.answer == null && job.placements > 0 && job.part.id().equals(answer.part())) {
        job.answer = answer;
        job.answerMicros = now;
      }
    }
  }

  private void proceed() {
    switch (step) {
      case AWAITING_READY -> {
        if (inputs.ready() && now >= WARM_UP_MICROS) {
          partsStarted++;
          jobs.add(new Job(cell.changePart(), now));
          firstDeg = cell.firstAngleDeg();
          go(Step.CHANGING);
        }
      }
      case CHANGING -> {
        if (cell.movingS() <= NAMING_S && !commandUnderWay) {
          send(Marker.Kind.PART, job().part.id(), 0);
          go(Step.MOVING);
        }
      }
      case MOVING -> {
        if (cell.movingS() == 0 && !commandUnderWay) {
          int orientation = job().placements++ % program.grouping().orientations();
          send(Marker.Kind.ORIENTATION, "", (firstDeg + orientation * turnDeg()) % 360);
          job().markedMicros = now;
          go(Step.MARKING);
        }
      }
      case MARKING -> {
        // Until the station has run the command, its turn flag is about the orientation before.
        if (!commandUnderWay) {
          go(Step.HOLDING);
        }
      }
      case HOLDING -> hold();
      case ABORTING -> {
        if (!commandUnderWay) {
          finishPart();
        }
      }
      case CLEARING -> {}
    }
  }

  private void hold() {
    Job job = job();
    boolean last = job.placements == program.grouping().placements();
    boolean byTimer = program.dwellS() != null && !program.grouping().adaptive();
    if (!hasDwelt()) {
      return;
    }
    if (job.answer != null || (byTimer && last)) {
      finishPart();
    } else if (!last && (byTimer || inputs.turn())) {
      cell.index(turnDeg());
      go(Step.MOVING);
    } else if (now - stepMicros > PATIENCE_MICROS) {
      send(Marker.Kind.ABORT, "", 0);
      go(Step.ABORTING);
    }
  }

  private boolean hasDwelt() {
    return now - stepMicros >= Micros.of(Objects.requireNonNullElse(program.dwellS(), 0.0));
  }

  private void finishPart() {
    job().endMicros = now;
    if (partsStarted < program.parts()) {
      go(Step.AWAITING_READY);
      proceed();
    } else {
      go(Step.CLEARING);
    }
    // A station that is not ready may be waiting for an empty platform.
    if (step != Step.CHANGING) {
      cell.removePart();
    }
  }

  private void report() {
    while (!jobs.isEmpty()) {
      Job job = jobs.get(0);
      if (job.endMicros < 0 || (job.answer == null && now - job.endMicros < PATIENCE_MICROS)) {
        return;
      }
      jobs.remove(0);
      handled.accept(
          new Handled(
              job.part,
              job.placements,
              job.startMicros,
              job.markedMicros,
              job.endMicros,
              job.answer,
              job.answerMicros));
    }
  }

  private void send(Marker.Kind kind, String text, double number) {
    Marker command = new Marker(now, kind, text, number);
    outputs = new Outputs(outputs.acknowledged(), next(inputs.lastCommand()), command);
    commandUnderWay = true;
  }

  private static int next(int commandNumber) {
    return commandNumber % MAX_COMMAND_NUMBER + 1;
  }

  private double turnDeg() {
    return 360.0 / program.grouping().orientations();
  }

  private Job job() {
    return jobs.get(jobs.size() - 1);
  }

  private void go(Step next) {
    step = next;
    stepMicros = now;
  }
}

package dev.trivet.simulator;

import dev.trivet.annotation.Internal;
import dev.trivet.line.ReadingBatch;
import dev.trivet.simulator.SimulatedPlc.Handled;
import dev.trivet.simulator.SimulatedPlc.Program;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Works an automated cell on a thread of its own, against a live station. */
@Internal
public final class AutomatedStation {
  private final SimulatedStation.Plant plant;
  private final AutomatedCell cell;

  /** The plant only shows the readings, since the PLC has a connection of its own. */
  public AutomatedStation(CellTraits traits, long seed, SimulatedStation.Plant plant) {
    this.plant = plant;
    cell = new AutomatedCell(traits, seed, this::show);
  }

  /**
   * Handles the program's parts, unless the plant closes first, and then closes the connection.
   *
   * @param speed how many times faster than life it runs
   */
  public CompletableFuture<Void> work(
      ModbusHandshake station, Program program, double speed, Consumer<Handled> handled) {
    SimulatedPlc plc = new SimulatedPlc(cell, station, program, handled);
    Pacer pacer = new Pacer(speed);
    return pacer.start(
        "PLC",
        () -> {
          try (station) {
            while (!plc.isDone() && !plant.isClosed()) {
              pacer.await(plc.nowMicros() + SimulatedPlc.SCAN_MICROS);
              plc.scan();
            }
          }
        });
  }

  /** A plant shows only weights, so a reading at the rail is lost. */
  private void show(ReadingBatch readings) {
    for (int i = 0; i < readings.size(); i++) {
      if (readings.quality(i).hasWeight()) {
        plant.show(readings.timeMicros(i), readings.scale(i), readings.grams(i), true);
      }
    }
  }
}

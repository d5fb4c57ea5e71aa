// The index test: each test piece is measured at several seatings in the chuck.
import { stationUrl } from "./api.js";
import { field, h, problem, select } from "./dom.js";
import { actionForm, fileField, guide, measurer } from "./guide.js";

export function toolingView({ live, name, signal }) {
  const frame = guide(name, "Index test of", signal);
  const station = measurer(frame, live, name, "tooling");
  const address = stationUrl(name, "toolings");
  const seatings = [];
  let plan;

  function next(failure) {
    const total = plan.pieces * plan.seatings;
    const progress = `Seating ${Math.min(total, seatings.length + 1)} of ${total}`;
    if (seatings.length === total) {
      frame.step(
        progress,
        "Take the piece off.",
        h("p", {}, "The report has a file. Name it as the station's tooling, and reload."),
        actionForm([], "Finish", () => frame.finish(address, { seatings })),
      );
      return;
    }
    const piece = `piece ${Math.floor(seatings.length / plan.seatings) + 1}`;
    const angle = (360 * (seatings.length % plan.seatings)) / plan.seatings;
    const taken = (result) => {
      if (result.vector) {
        seatings.push({ result: result.id, piece, seat_angle_deg: angle });
      }
      next(result.reason);
    };
    frame.step(
      progress,
      `Seat ${piece} with its mark ${angle}° anticlockwise from the chuck's.`,
      failure && problem(new Error(failure)),
      actionForm([], "Measure", () =>
        station.measure(`${piece} at ${angle}`, progress, "Turn the chuck as for any part.", taken),
      ),
    );
  }

  function start({ pieces, seatings: each, file }) {
    plan = { pieces: Number(pieces), seatings: Number(each) };
    return file.name ? frame.finish(address, file) : next();
  }

  frame.step(
    "These parts stay out of yield and charts.",
    "You need a test piece with a mark, and a mark on the chuck.",
    h("p", {}, "A second piece of another mass tells the chuck's unbalance from its runout."),
    actionForm(
      [
        field("Pieces", select({ name: "pieces" }, ["1", "2"], "2")),
        field("Seatings of each", select({ name: "seatings" }, ["2", "4", "6"], "4")),
        fileField(),
      ],
      "Start",
      start,
    ),
  );
  return { element: frame.element, update: station.update };
}

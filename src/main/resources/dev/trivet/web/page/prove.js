import { stationUrl } from "./api.js";
import { field, h, problem, select } from "./dom.js";
import { actionForm, fileField, guide, measurer, numberField } from "./guide.js";

export function proveView({ live, name, signal }) {
  const frame = guide(name, "Prove", signal);
  const station = measurer(frame, live, name, "proving");
  const positions = [];
  let plan;

  function next(failure) {
    const progress = `Position ${Math.min(plan.count, positions.length + 1)} of ${plan.count}`;
    if (positions.length === plan.count) {
      frame.step(
        progress,
        "Take the part off, and remove the test mass.",
        actionForm([], "Finish", () => frame.finish(plan.address, { positions })),
      );
      return;
    }
    const angle = (360 * positions.length) / plan.count;
    frame.step(
      progress,
      `Take the part off, and fix the test mass ${angle}° anticlockwise from its mark.`,
      failure && problem(new Error(failure)),
      actionForm([], "Measure", () =>
        station.measure(
          `proof ${angle}`,
          progress,
          "Place the part with its mark at 0°, to the right, and turn it as told.",
          (result) => {
            if (result.vector) {
              positions.push({ result: result.id, test_angle_deg: angle });
            }
            next(result.reason);
          },
        ),
      ),
    );
  }

  function start({ test_g: testG, radius_mm: radius, count, file }) {
    plan = {
      count: Number(count),
      address: stationUrl(name, "proofs", { test_g: testG, radius_mm: radius }),
    };
    return file.name ? frame.finish(plan.address, file) : next();
  }

  frame.step(
    "These parts stay out of yield and charts.",
    "You need a part with a mark, and a test mass to fix on it.",
    h("p", {}, "The test mass times its radius should be two to five times the limit."),
    actionForm(
      [
        numberField("Test mass, g", "test_g", null, 0.000001),
        numberField("Its radius, mm", "radius_mm", null, 0.1),
        field("Positions", select({ name: "count" }, ["4", "6", "12"], "6")),
        fileField(),
      ],
      "Start",
      start,
    ),
  );
  return { element: frame.element, update: station.update };
}

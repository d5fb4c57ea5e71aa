// A station's calibration, proof, tooling and master part, and the record of each.
import { post, stationUrl, url } from "./api.js";
import { controlChart } from "./chart.js";
import { button, h, problem, redrawer, show, table } from "./dom.js";
import { dateTime, linkTo, title } from "./format.js";
import { loader, pager } from "./pager.js";

const MASTER = {
  none: "The configuration names no master part.",
  good: "It read right at its last check.",
  due: "It is due.",
  out: "It was out at its last check.",
};

function calibrationText({ calibration }) {
  if (calibration === null) {
    return "None: the station takes its legs to be ideal, at the configured radius.";
  }
  return calibration.id === null
    ? "Pending: the station measures no part yet."
    : `${calibration.id} is in use.`;
}

function toolingText({ tooling }) {
  if (tooling.figure === "none") {
    return tooling.note ?? "None. It is needed where a chuck turns with the part.";
  }
  return tooling.id === null ? "It is stated to be negligible." : `${tooling.id} is in use.`;
}

function masterChart({ results }, signal) {
  const checks = results.filter(({ master }) => master).reverse();
  if (checks.length === 0) {
    return null;
  }
  const { expected_gmm: centre, tolerance_gmm: tolerance } = checks.at(-1).master;
  const chart = {
    centre,
    lcl: centre - tolerance,
    ucl: centre + tolerance,
    values: checks.map((check, index) => ({
      point: index + 1,
      part: `${check.part}, ${dateTime(check.time)}`,
      value: check.unbalance_gmm,
    })),
    signals: checks.flatMap(({ master }, index) => (master.fault ? [{ point: index + 1 }] : [])),
  };
  return h(
    "div",
    { class: "charts" },
    controlChart("The master part, g·mm", chart, { span: [0.5, checks.length + 0.5], signal }),
  );
}

function logList({ entries }) {
  const hasReport = ({ kind }) => ["calibration", "proof", "tooling"].includes(kind);
  return entries.length === 0
    ? h("p", { class: "muted" }, "Nothing is recorded yet.")
    : table(
        ["Time", "Station", "What", ""],
        entries.map((entry) => [
          h("time", {}, dateTime(entry.time)),
          entry.station ?? "Service",
          title(entry.kind),
          [
            entry.message,
            " ",
            hasReport(entry) && h("a", { href: linkTo("record", entry.id) }, "Report"),
            (entry.kind === "void" || entry.kind === "rename") &&
              h("a", { href: linkTo("result", entry.subject) }, "Report"),
          ],
        ]),
      );
}

export function logView({ signal }) {
  const log = pager((cursor) => url("api/log", { limit: 50, cursor }), signal, logList);
  log.refresh();
  return { element: [h("h1", {}, "Changes and corrections"), log.element] };
}

export function checksView({ live, name, signal }) {
  const standing = h("div");
  const drawStanding = redrawer(standing);
  const chart = h("div");
  const trouble = h("div");
  const loadChart = loader(
    chart,
    () => url("api/results", { station: name, purpose: "master" }),
    signal,
    (page) => masterChart(page, signal),
  );
  const log = pager(
    (cursor) => url("api/log", { station: name, limit: 20, cursor }),
    signal,
    logList,
  );
  const go = (view) => () => location.assign(linkTo(view, name));
  const setPurpose = (value) => () =>
    post(stationUrl(name, "events"), { event: "purpose", value }).then(go("station"), (error) =>
      show(trouble, problem(error)),
    );
  const section = (heading, text, action) => [
    h("h2", {}, heading),
    h("div", { class: "row" }, h("span", {}, text), action),
  ];
  let charted;
  log.refresh();
  return {
    element: [
      h(
        "div",
        { class: "heading" },
        h("h1", {}, `Checks of ${name}`),
        button("Station", go("station")),
      ),
      trouble,
      standing,
      chart,
      h("h2", {}, "Record"),
      log.element,
    ],
    update() {
      const status = live.status(name);
      drawStanding(
        status && [status.calibration, status.proof, status.tooling, status.master, status.purpose],
        () =>
          status && [
            status.purpose !== "production" &&
              section(
                "Under way",
                `The station is set for: ${status.purpose}.`,
                button("Back to production", setPurpose("production")),
              ),
            section("Calibration", calibrationText(status), button("Calibrate", go("calibrate"))),
            section(
              "Proof",
              status.proof.note ?? `Passed ${dateTime(status.proof.time)}.`,
              button("Prove", go("prove")),
            ),
            section("Tooling", toolingText(status), button("Index test", go("tooling"))),
            section(
              "Master part",
              MASTER[status.master],
              status.master !== "none" && button("Measure it next", setPurpose("master")),
            ),
          ],
      );
      const last = live.stations.get(name)?.last;
      if (charted === undefined || (last?.master && last.id !== charted)) {
        charted = last?.id ?? null;
        loadChart();
      }
    },
  };
}

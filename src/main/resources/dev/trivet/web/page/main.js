import { alertsView } from "./alerts.js";
import { signOut, token } from "./api.js";
import { calibrateView } from "./calibrate.js";
import { chartsView } from "./charts.js";
import { checksView, logView } from "./checks.js";
import { h, problem, redrawer, show } from "./dom.js";
import { clock, dateTime, title } from "./format.js";
import { historyView, summaryView } from "./history.js";
import { lineView } from "./line.js";
import { Live } from "./live.js";
import { proveView } from "./prove.js";
import { reportView } from "./report.js";
import { recordView } from "./sheet.js";
import { stationView } from "./station.js";
import { toolingView } from "./tooling.js";

// A view takes { live, name, query, signal } and gives { element, update }. The signal ends it.
const VIEWS = new Map([
  ["line", lineView],
  ["station", stationView],
  ["checks", checksView],
  ["calibrate", calibrateView],
  ["prove", proveView],
  ["tooling", toolingView],
  ["record", recordView],
  ["history", historyView],
  ["result", reportView],
  ["charts", chartsView],
  ["alerts", alertsView],
  ["log", logView],
  ["summary", summaryView],
]);

const byId = (id) => document.getElementById(id);
const drawLost = redrawer(byId("lost"));
const live = new Live(update);
let leaving = new AbortController();
let view = null;

function open() {
  const [path, query] = location.hash.replace(/^#\/?/, "").split("?");
  const [asked, name = ""] = path.split("/");
  const kind = VIEWS.has(asked) ? asked : "line";
  leaving.abort();
  leaving = new AbortController();
  document.body.dataset.view = kind;
  for (const link of document.querySelectorAll("[data-views]")) {
    link.classList.toggle("here", link.dataset.views.split(" ").includes(kind));
  }
  try {
    const context = {
      live,
      name: decodeURIComponent(name),
      query: new URLSearchParams(query),
      signal: leaving.signal,
    };
    document.title = `${kind === "station" ? context.name : title(kind)} · Trivet`;
    view = VIEWS.get(kind)(context);
  } catch (error) {
    view = { element: problem(error) };
  }
  show(byId("view"), view.element);
  scrollTo(0, 0);
}

function update() {
  const firing = live.firing().length;
  document.body.classList.toggle("lost", !live.connected);
  byId("lost").hidden = !live.lost;
  drawLost(live.lost && live.now, () => [
    h("strong", {}, "NO CONNECTION"),
    live.now === null
      ? "The service has not answered."
      : `Nothing here is current. Last heard ${dateTime(live.now)}.`,
  ]);
  show(byId("pulse"), live.connected ? `Live ${clock(live.now)}` : "Connecting");
  show(byId("firing"), firing).hidden = firing === 0 || !live.connected;
  byId("sign-out").hidden = !token();
  if (view === null && live.connected) {
    open();
  }
  view?.update?.();
}

addEventListener("hashchange", () => {
  if (view !== null) {
    open();
    update();
  }
});
byId("sign-out").addEventListener("click", () => {
  signOut();
  location.reload();
});
live.run();

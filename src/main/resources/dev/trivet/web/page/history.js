import { download, url } from "./api.js";
import { button, field, h, problem, select, show, table } from "./dom.js";
import {
  dateTime,
  degrees,
  digits,
  LABELS,
  linkTo,
  partName,
  resultBadge,
  title,
  unbalance,
  VERDICTS,
} from "./format.js";
import { pager } from "./pager.js";
import { sheetAt } from "./sheet.js";

const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

const FORMATS = [
  ["csv", "CSV"],
  ["jsonl", "JSON Lines"],
  ["dfq", "Q-DAS"],
  ["dfq", "Q-DAS in local time", ZONE],
];

/** Days are the viewer's own, and the last one is included. */
function startOfDay(day, daysLater) {
  if (!day) {
    return null;
  }
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  return date.toISOString();
}

function filterOf(query) {
  return {
    part_contains: query.get("part")?.trim() ?? null,
    station: query.get("station"),
    part_type: query.get("part_type"),
    verdict: query.get("verdict"),
    ...Object.fromEntries(LABELS.map((name) => [name, query.get(name)?.trim() ?? null])),
    alert: query.get("alert"),
    purpose: query.get("purpose"),
    from: startOfDay(query.get("from"), 0),
    to: startOfDay(query.get("to"), 1),
  };
}

function searchForm(live, query) {
  const choice = (name, options) => select({ name }, [["", "Any"], ...options], query.get(name));
  const day = (name) =>
    h("input", { type: "date", name, max: "9998-12-31", value: query.get(name) });
  const search = (event) => {
    event.preventDefault();
    location.hash = url("#/history", Object.fromEntries(new FormData(event.currentTarget)));
  };
  return h(
    "form",
    { class: "row", onsubmit: search },
    field(
      "Part id contains",
      h("input", { type: "search", name: "part", value: query.get("part") }),
    ),
    field("Station", choice("station", [...live.stations.keys()])),
    field("Part type", choice("part_type", live.partTypes)),
    field(
      "Verdict",
      choice(
        "verdict",
        VERDICTS.map((verdict) => [verdict, title(verdict)]),
      ),
    ),
    field(
      "Weighed for",
      select(
        { name: "purpose" },
        [
          ["", "Production"],
          ["proving", "Proving"],
          ["master", "Master"],
          ["tooling", "Index test"],
          ["any", "Any"],
        ],
        query.get("purpose"),
      ),
    ),
    LABELS.map((name) => field(title(name), h("input", { name, size: 8, value: query.get(name) }))),
    field("From", day("from")),
    field("To", day("to")),
    h("button", { class: "primary" }, "Search"),
  );
}

function resultList({ results }) {
  if (results.length === 0) {
    return h("p", { class: "muted" }, "No result matches.");
  }
  return table(
    ["Time", "Part", "Station", "Type", "Lot", "Verdict", ">Unbalance, g·mm", ">Limit", ">Angle"],
    results.map((result) => [
      h("time", {}, dateTime(result.time)),
      h("a", { href: linkTo("result", result.id), class: "cell" }, partName(result.part)),
      result.station,
      result.part_type,
      result.lot && partName(result.lot),
      [resultBadge(result), result.attempt && ` attempt\u00a0${result.attempt}`],
      unbalance(result),
      digits(result.limit_gmm),
      degrees(result.angle_deg),
    ]),
  );
}

/** The shift or lot report, of whatever the search picks. */
export function summaryView({ query, signal }) {
  return sheetAt(url("api/report", { ...filterOf(query), time_zone: ZONE }), signal);
}

export function historyView({ live, query, signal }) {
  const filter = filterOf(query);
  const list = pager(
    (cursor) => url("api/results", { ...filter, voided: true, limit: 50, cursor }),
    signal,
    resultList,
  );
  const trouble = h("div");
  const exporter = ([format, label, zone = null]) =>
    button(label, () =>
      download(
        url("api/export", { ...filter, format, time_zone: zone }),
        `trivet-results.${format}`,
      ).then(
        () => show(trouble),
        (error) => show(trouble, problem(error)),
      ),
    );
  const exports = h(
    "div",
    { class: "row" },
    h("span", { class: "muted" }, "Export all matches"),
    FORMATS.map(exporter),
    button("Report", () => location.assign(`#/summary?${query}`), { class: "primary" }),
  );
  let shown = null;
  return {
    element: [
      h("div", { class: "heading" }, h("h1", {}, "History"), exports),
      filter.alert
        ? h("p", {}, "These parts passed before a check that failed. Measure them again.")
        : searchForm(live, query),
      trouble,
      list.element,
    ],
    update() {
      const latest = [...live.stations.values()].map(({ last }) => last?.id).join() + live.revision;
      if (live.connected && latest !== shown) {
        list.refresh();
      }
      shown = live.connected ? latest : null;
    },
  };
}

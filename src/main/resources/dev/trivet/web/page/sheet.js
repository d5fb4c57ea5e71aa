import { get } from "./api.js";
import { button, facts, h, problem, show, table } from "./dom.js";
import { verdictBadge } from "./format.js";

function sheet(report) {
  return h(
    "article",
    { class: "sheet" },
    h(
      "header",
      {},
      h(
        "div",
        {},
        h("p", { class: "muted" }, report.kind),
        h("h1", {}, h("bdi", {}, report.title)),
      ),
      report.verdict && verdictBadge(report.verdict),
    ),
    facts(report.facts),
    report.remarks.map((text) => h("p", { class: "remark" }, text)),
    h(
      "div",
      { class: "pictures" },
      report.figures.map(({ description, source }) => h("img", { alt: description, src: source })),
    ),
    report.tables.map(({ heading, columns, rows }) => [h("h2", {}, heading), table(columns, rows)]),
    h("div", { class: "signatures" }, h("span", {}, "Checked by"), h("span", {}, "Date")),
    h("footer", { class: "muted" }, report.footer),
  );
}

function settingsFile({ key, name, text }) {
  const href = `data:application/json,${encodeURIComponent(text)}`;
  return h(
    "p",
    { class: "problem unprinted" },
    "To use it, ",
    h("a", { href, download: name }, `save ${name}`),
    " beside the configuration, give the station the line ",
    h("code", {}, `${key}: ${name}`),
    ", and reload the configuration. Then prove the station.",
  );
}

/** A report that the service has laid out, ready to print. */
export function sheetAt(address, signal) {
  const element = h("div", { class: "report" });
  const tools = h(
    "div",
    { class: "heading" },
    button("Back", () => history.back()),
    button("Print", () => print(), { class: "primary" }),
  );
  get(address, signal)
    .then((report) => show(element, tools, report.file && settingsFile(report.file), sheet(report)))
    .catch((error) => show(element, problem(error)));
  return { element };
}

export function recordView({ name, signal }) {
  return sheetAt(`api/log/${encodeURIComponent(name)}/report`, signal);
}

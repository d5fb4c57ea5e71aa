// What the guided calibration, proof and index test share.
import { post, stationUrl } from "./api.js";
import { button, field, h, problem, redrawer, show } from "./dom.js";
import { linkTo } from "./format.js";
import { stepOf, toneOf } from "./steps.js";

export function numberField(label, name, value = null, min = null) {
  return field(
    label,
    h("input", { type: "number", step: "any", min, name, value, required: true }),
  );
}

/** A form whose `action` gets its fields, and whose failure is shown below it. */
export function actionForm(content, label, action, ...more) {
  const trouble = h("div");
  const submit = h("button", { class: "primary" }, label);
  async function onsubmit(event) {
    event.preventDefault();
    submit.disabled = true;
    show(trouble);
    try {
      await action(Object.fromEntries(new FormData(event.currentTarget)));
    } catch (error) {
      show(trouble, problem(error));
    }
    submit.disabled = false;
  }
  return h("form", { onsubmit }, h("div", { class: "row" }, content, submit, more), trouble);
}

/** The frame of a guide. Leaving it puts the station back to production. */
export function guide(station, heading, signal) {
  const body = h("div", { class: "guide" });
  const mark = (event, value) => post(stationUrl(station, "events"), { event, value });
  let started = false;
  signal.addEventListener(
    "abort",
    () => started && mark("purpose", "production").catch(console.warn),
  );
  return {
    element: [
      h(
        "div",
        { class: "heading" },
        h("h1", {}, `${heading} ${station}`),
        button("Cancel", () => location.assign(linkTo("checks", station))),
      ),
      body,
    ],
    mark,
    setPurpose(purpose) {
      started = true;
      return mark("purpose", purpose);
    },
    step(progress, instruction, ...content) {
      show(
        body,
        h("p", { class: "muted" }, progress),
        h("h2", { id: "instruction" }, instruction),
        content,
      );
      body.querySelector("button.primary")?.focus();
    },
    /** Sends what was gathered, and opens its report. */
    async finish(address, content) {
      const entry = await (await post(address, content)).json();
      location.assign(linkTo("record", entry.id));
    },
  };
}

/** Has the station measure one part at a time for a check, and shows its prompts meanwhile. */
export function measurer(frame, live, station, purpose) {
  const prompt = h("div", { class: "instruction" });
  const drawPrompt = redrawer(prompt);
  let awaited = null;
  return {
    /** `done` gets the part's result, which has no `vector` if it could not be measured. */
    async measure(part, progress, instruction, done) {
      awaited = { part, done, after: live.stations.get(station).last?.id };
      await frame.setPurpose(purpose);
      await frame.mark("part", part);
      if (awaited !== null) {
        frame.step(progress, instruction, prompt);
      }
    },
    update() {
      const status = live.status(station);
      drawPrompt(status?.message ?? null, () =>
        h(
          "div",
          { class: `step ${toneOf(status)}` },
          h("strong", {}, stepOf(status)),
          h("p", {}, status?.message),
        ),
      );
      const last = live.stations.get(station)?.last;
      const isNew = awaited !== null && last && last.id !== awaited.after;
      if (isNew && last.part === awaited.part) {
        const { done } = awaited;
        awaited = null;
        done(last);
      }
    },
  };
}

/** The way in for readings that were taken elsewhere. */
export function fileField() {
  return field("Or a file of readings", h("input", { type: "file", name: "file" }));
}

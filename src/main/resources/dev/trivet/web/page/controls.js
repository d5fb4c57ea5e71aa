import { askForId, askToRename, askToVoid } from "./amend.js";
import { post, stationUrl } from "./api.js";
import { ask, choose } from "./dialogs.js";
import { button, h, show } from "./dom.js";
import { LABELS, title } from "./format.js";
import { catchScans } from "./scanner.js";

const NOTE_MS = 6000;

/** Part id entry, and the operator's commands. */
export function controls(live, station, signal) {
  const note = h("p", { class: "note", role: "status" });
  const input = h("input", {
    name: "part",
    placeholder: "Scan or type a part id",
    "aria-label": "Part id",
    autocomplete: "off",
  });
  const status = () => live.status(station);
  let noteTimer;
  let sending = Promise.resolve();

  // A failure stays until the next command, since the operator may be looking at the part.
  function tell(text, failed) {
    clearTimeout(noteTimer);
    show(note, text).classList.toggle("problem", failed);
    noteTimer = failed ? null : setTimeout(() => show(note), NOTE_MS);
  }

  /** Commands leave one at a time, so that they arrive in the order given. */
  function command({ address, body }, what) {
    if (!live.connected) {
      tell(`${what}: not sent, there is no connection.`, true);
      return;
    }
    sending = sending
      .then(() => post(address, body))
      .then(
        () => tell(`${what}: sent.`, false),
        (error) => tell(`${what}: ${error.message}`, true),
      );
  }

  function send(event, value, what) {
    command({ address: stationUrl(station, "events"), body: { event, value } }, what);
  }

  function scan(code) {
    send("scan", code, /^(LOT|OPERATOR|SHIFT)=/.test(code) ? code : `Part ${code}`);
  }

  function namePart(event) {
    event.preventDefault();
    const code = input.value.trim();
    input.value = "";
    if (code) {
      scan(code);
    }
  }

  /** A dialog can stay open while the part is finished, and its command is not for the next one. */
  function forThisPart() {
    const standing = () => [live.stations.get(station)?.last?.id, status()?.part].join();
    const asked = standing();
    return (event, value, what) =>
      standing() === asked
        ? send(event, value, what)
        : tell(`${what}: not sent, the station has gone on to another part.`, true);
  }

  async function zero() {
    const harmless = status()?.state === "empty" && status().orientations_taken === 0;
    const text =
      "Whatever is on the platform will count as empty, and a part in progress will be invalid.";
    if (harmless || (await choose("Zero the station?", text, ["Zero"]))) {
      send("zero", null, "Zero");
    }
  }

  async function abort() {
    const mark = forThisPart();
    if (
      await choose(
        "Abort this part?",
        "Its result will be invalid, and it must be measured again.",
        ["Abort"],
      )
    ) {
      mark("abort", null, "Abort");
    }
  }

  async function changeType() {
    const others = live.partTypes.filter((type) => type !== status()?.part_type);
    const type = await choose(
      "Change the part type",
      "Parts are judged by its limit from now on.",
      others,
    );
    if (type) {
      send("part_type", type, `Part type ${type}`);
    }
  }

  async function setLabels() {
    const before = status();
    const fields = LABELS.map((name) => [
      title(name),
      { name, value: before?.[name], "data-scans": true },
    ]);
    const given = await ask(
      "Lot, operator and shift",
      "They go on each result from now on.",
      fields,
      "Set",
    );
    for (const name of given ? LABELS : []) {
      if (given[name].trim() !== (before?.[name] ?? "")) {
        send(name, given[name].trim(), title(name));
      }
    }
  }

  async function correct() {
    const { part, orientations_taken: taken, operator } = status();
    const { last } = live.stations.get(station);
    const mark = forThisPart();
    const amend = (asking, what) => async () => {
      const request = await asking(last, operator);
      return request && command(request, what);
    };
    const renameOpenPart = async () => {
      const given = await askForId(part);
      return given && mark("rename", given.part, `Part ${given.part}`);
    };
    const stands = last && !last.voided;
    const ways = new Map(
      [
        taken > 0 && ["Redo the last placement", () => mark("redo", null, "Redo")],
        taken > 0 && ["Change this part's id", renameOpenPart],
        stands && ["Change the last result's id", amend(askToRename, "New id")],
        stands && ["Void the last result", amend(askToVoid, "Void")],
      ].filter(Boolean),
    );
    const text = stands
      ? `The last result is of part ${last.part}. Earlier ones are in History.`
      : "Earlier results are in History.";
    ways.get(await choose("Put a slip right", text, [...ways.keys()]))?.();
  }

  catchScans(input, scan, signal);
  const typeButton = button("Part type", changeType);
  const newPartButton = button("Another part", () => send("new_part", null, "Another part"), {
    class: "primary",
  });
  const commands = [
    newPartButton,
    typeButton,
    button("Lot", setLabels),
    button("Correct", correct),
    button("Zero", zero),
    button("Abort", abort, { class: "danger" }),
  ];
  return {
    element: h(
      "form",
      { class: "controls", onsubmit: namePart },
      input,
      h("button", { class: "primary" }, "Name part"),
      commands,
      note,
    ),
    update() {
      newPartButton.hidden = status()?.obstacle !== "maybe_last_part";
      typeButton.hidden = live.partTypes.every((type) => type === status()?.part_type);
      for (const each of commands) {
        each.disabled = status() === null;
      }
    },
  };
}

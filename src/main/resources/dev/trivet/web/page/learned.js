// What a station has learned of itself, and what it has had to assume.
import { h } from "./dom.js";
import { dateTime, digits, fixed, linkTo } from "./format.js";

const MOVES = {
  bumped: "bumped",
  stepped: "found moved",
  platform_off: "platform off",
  zeroed: "zeroed",
  restarted: "restarted",
};

const PROOFS = {
  never: "Never proved",
  passed: "Proved",
  failed: "Failed its proof",
  lapsed: "Not proved since a change",
};

/** Below this share of the load, the figure is mostly noise. */
const LEAST_CREEP = 1e-4;

function microns(mm) {
  return `${fixed(1000 * mm, 1)}\u00a0µm`;
}

function item(name, text, attributes = {}) {
  return h("span", attributes, h("span", { class: "muted" }, `${name} `), text);
}

function seating({ seating_mm: now, usual_seating_mm: usual, play_has_grown: grown }) {
  if (now === null) {
    return "not learned yet";
  }
  return grown ? `${microns(now)}, up from ${microns(usual)}` : microns(now);
}

function axis({ axis_x_mm: x, axis_y_mm: y, axis_parts: parts }) {
  const from = parts === 1 ? "1 part" : `${parts} parts`;
  return x === null ? "not found yet" : `${fixed(1000 * x, 1)}, ${microns(y)} (${from})`;
}

function lastMove({ time, cause, message, distance_mm: distance }) {
  const far = distance === null ? "" : `${microns(distance)}, `;
  return item("Last move", `${far}${MOVES[cause]} ${dateTime(time).slice(0, 16)}`, {
    title: message,
  });
}

/** Balances have none of these figures. */
function signalItems(signal) {
  const { rate_hz: rate, slowest_mode_hz: mode, dwell_needed_s: dwell } = signal;
  const { sample_noise_g: noise, creep_share: creep, spikes_mended: spikes } = signal;
  return [
    rate !== null && item("Readings", `${fixed(rate, 0)} a second`),
    noise !== null && item("Noise", `${digits(1000 * noise, 2)}\u00a0mg a reading`),
    mode !== null && item("Slowest ringing", `${digits(mode, 2)}\u00a0Hz`),
    creep >= LEAST_CREEP && item("Creep", `${digits(100 * creep, 2)}\u00a0% of the load`),
    dwell !== null && item("Dwell needed", `${fixed(dwell, 2)}\u00a0s`),
    spikes > 0 && item("Spikes mended", `${spikes}`),
  ];
}

export function learned(status) {
  if (!status) {
    return [];
  }
  const { model, friction, tooling, proof } = status;
  return [
    item("Seating", seating(model), { class: model.play_has_grown && "caution" }),
    model.repeatability_g !== null &&
      item("Repeatability", `${digits(1000 * model.repeatability_g, 2)}\u00a0mg`),
    item("Axis", axis(model)),
    model.last_move && lastMove(model.last_move),
    ...signalItems(model.signal),
    friction.note &&
      h("span", { class: "caution", title: friction.note }, "Friction is not in the uncertainty"),
    tooling.note &&
      h("span", { class: "caution", title: tooling.note }, "Tooling is not in the uncertainty"),
    h(
      "a",
      { href: linkTo("checks", status.station), class: proof.note && "caution", title: proof.note },
      PROOFS[proof.state],
    ),
  ];
}

const STEPS = {
  scales: "OFFLINE",
  empty_platform: "CLEAR",
  part: "PLACE",
  steady_readings: "HOLD",
  next_orientation: "TURN",
  marker: "WAIT",
  removal: "REMOVE",
};

/** What must be done before any part can pass. It comes ahead of the usual step. */
const OBSTACLES = {
  maybe_last_part: "SAME PART?",
  unknown_part_type: "PICK TYPE",
  not_zeroed: "ZERO",
};

/** What the operator must do now, in one word. */
export function stepOf(status) {
  if (status === null) {
    return "NO DATA";
  }
  return status.state === "zeroing" ? "ZEROING" : (obstacleOf(status) ?? STEPS[status.waiting_for]);
}

function obstacleOf({ obstacle, purpose, state }) {
  const free = state === "empty" || state === "loaded";
  return free && purpose === "production" ? OBSTACLES[obstacle] : undefined;
}

export function toneOf(status) {
  if (status === null) {
    return "unknown";
  }
  return status.needs_attention || status.state === "offline" || obstacleOf(status)
    ? "attention"
    : status.waiting_for;
}

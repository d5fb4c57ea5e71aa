import { h, show } from "./dom.js";
import { fixed } from "./format.js";
import { axis, colour, labels, plotIn } from "./plot.js";

const SPAN_S = 15;
const CLOSE_UP_G = 0.002;

/** A quick line gets the shortest of these that shows a whole part. */
const SHORT_SPANS_S = [4, 8];
const ESTIMATES_A_SPAN = 4;

/** More readings than this in a second are a load cell's, and spikes may come close together. */
const FAST_PER_S = 35;

function quantile(values, share) {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))];
}

/** The lowest and highest level, with room for the usual swing. Medians leave the spikes out. */
function rangeWithoutSpikes(grams, size) {
  const blocks = [];
  for (let end = grams.length; end >= Math.min(size, grams.length); end -= size) {
    blocks.push(grams.slice(Math.max(0, end - size), end));
  }
  const levels = blocks.map((block) => quantile(block, 0.5));
  const swings = blocks.map((block) => quantile(block, 0.8) - quantile(block, 0.2));
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  const margin = Math.max(0.15 * (most - least), 3 * quantile(swings, 0.5), CLOSE_UP_G);
  return [least - margin, most + margin];
}

/** Each window is a band behind the trace, and its estimate a line across the band. */
function drawEstimates(plot, estimates, asLines) {
  const { ctx, bbox } = plot;
  const thickness = 3 * devicePixelRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.fillStyle = colour("text");
  ctx.globalAlpha = asLines ? 1 : 0.13;
  for (const { fromS, toS, grams } of estimates) {
    const left = plot.valToPos(fromS, "x", true);
    const width = plot.valToPos(toS, "x", true) - left;
    if (asLines) {
      ctx.fillRect(left, plot.valToPos(grams, "y", true) - thickness / 2, width, thickness);
    } else {
      ctx.fillRect(left, bbox.top, width, bbox.height);
    }
  }
  ctx.restore();
}

function trace(scale, gain, isCloseUp, signal) {
  const readout = h("output");
  const box = h("div", { class: "plot" });
  let times = [];
  let grams = [];
  let estimates = [];
  let spanS = SPAN_S;
  const between = (fromS, toS) =>
    grams.filter((_weight, index) => times[index] >= fromS && times[index] <= toS);
  const isFast = () => times.at(-1) - times.at(-FAST_PER_S) < 1;
  const range = () => {
    const estimate = estimates.at(-1);
    if (isCloseUp() && estimate) {
      const swings = between(estimate.fromS, estimate.toS).map((g) => Math.abs(g - estimate.grams));
      const reach = Math.max(4 * (quantile(swings, 0.8) ?? 0), CLOSE_UP_G);
      return [estimate.grams - reach, estimate.grams + reach];
    }
    if (isCloseUp() || grams.length === 0) {
      const latest = grams.at(-1) ?? 0;
      return [latest - CLOSE_UP_G, latest + CLOSE_UP_G];
    }
    return rangeWithoutSpikes(between(times.at(-1) - spanS, times.at(-1)), isFast() ? 9 : 3);
  };
  const plot = plotIn(
    box,
    {
      cursor: { show: false },
      padding: [8, 4, 8, 0],
      scales: {
        x: { time: false, range: (_plot, _least, most) => [most - spanS, most] },
        y: { range },
      },
      axes: [{ show: false }, axis({ values: labels, size: 62, space: 24 })],
      series: [{}, { stroke: colour("accent"), width: 2.5, points: { show: false } }],
      hooks: {
        drawAxes: [(drawn) => drawEstimates(drawn, estimates, false)],
        draw: [(drawn) => drawEstimates(drawn, estimates, true)],
      },
    },
    [times, grams],
    signal,
  );
  const element = h(
    "div",
    { class: "trace" },
    h("p", {}, h("span", { class: "muted" }, `Scale ${scale}`), readout),
    box,
  );
  return {
    element,
    /** Null starts afresh. */
    add(readings, made) {
      for (const [time, from, weight] of readings ?? []) {
        if (from === scale) {
          times.push(time);
          grams.push(gain * weight);
        }
      }
      const first =
        readings === null ? times.length : times.findIndex((time) => time >= times.at(-1) - SPAN_S);
      times = times.slice(first);
      grams = grams.slice(first);
      for (const each of made) {
        estimates.push({ fromS: each.from_s, toS: each.to_s, grams: gain * each.grams[scale - 1] });
      }
      estimates = estimates.filter(({ toS }) => toS > times[0]);
      const partS = estimates.at(-1)?.toS - estimates.at(-ESTIMATES_A_SPAN)?.fromS;
      spanS = SHORT_SPANS_S.find((seconds) => partS < seconds) ?? SPAN_S;
      element.classList.toggle("estimated", estimates.length > 0);
      plot.series[1].width = isFast() ? 1 : 2.5;
      plot.setData([times, grams]);
    },
    showState(online) {
      box.classList.toggle("stale", !online);
      const estimate = estimates.at(-1);
      if (!online || grams.length === 0) {
        show(readout, "no weight");
      } else if (estimate && times.at(-1) - estimate.toS < SHORT_SPANS_S[0]) {
        show(readout, `estimate ${fixed(estimate.grams, 3)} g`);
      } else {
        show(readout, `${fixed(grams.at(-1), 4)} g`);
      }
    },
  };
}

/** The scales' last seconds. A tap shows the last milligrams, or the swing about an estimate. */
export function traces(live, station, signal) {
  let closeUp = false;
  const gains = live.status(station)?.calibration?.scales.map(({ gain }) => gain) ?? [1, 1, 1];
  const all = gains.map((gain, index) => trace(index + 1, gain, () => closeUp, signal));
  const update = () => {
    const scales = live.status(station)?.scales ?? [];
    all.forEach((each, index) => {
      each.showState(scales[index]?.online ?? false);
    });
  };
  const add = (readings, estimates = []) => {
    for (const each of all) {
      each.add(readings, estimates);
    }
    update();
  };
  const zoom = (event) => {
    closeUp = !closeUp;
    event.currentTarget.setAttribute("aria-pressed", closeUp);
    add([]);
  };
  live.trace(station, add);
  signal.addEventListener("abort", () => live.trace(null, null));
  const attributes = {
    type: "button",
    class: "traces",
    title: "Switch the close-up. A band is the window of an estimate, and its line the estimate.",
    "aria-pressed": "false",
    onclick: zoom,
  };
  return {
    element: h(
      "button",
      attributes,
      all.map((each) => each.element),
    ),
    update,
  };
}

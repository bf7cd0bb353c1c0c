/* global amount */
/* exported lineChart */

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, `${value}`);
  node.textContent = text;
  return node;
}

/**
 * About `count` round values that span the range.
 * @param {number} low @param {number} high @param {number} count
 */
function roundTicks(low, high, count) {
  const span = high - low > Math.abs(high) * 1e-9 ? high - low : Math.abs(high) / 10 || 1;
  const power = 10 ** Math.floor(Math.log10(span / count));
  const step = power * ([1, 2, 5].find((size) => span / (size * power) <= count) ?? 10);
  const first = Math.floor(low / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(high / step - 1e-9));
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/** @param {number} value */
const tickLabel = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 9 });

/**
 * @param {number} width
 * @param {{xTitle: string, yTitle: string, curve: number[][], dashed?: number[][], filled?: boolean,
 *          dots?: boolean, xTicks?: [number, string][], levels?: [number, string][]}} chart
 *   `levels` are labelled lines across it.
 */
function lineChart(
  width,
  { xTitle, yTitle, curve, dashed = [], filled = false, dots = false, xTicks, levels = [] },
) {
  const height = width < 500 ? 240 : 300;
  const points = [...curve, ...dashed];
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  ys.push(...levels.map(([level]) => level));
  const [xLow, xHigh] = [Math.min(...xs), Math.max(...xs)];
  const yTicks = roundTicks(Math.min(...ys, filled ? 0 : Infinity), Math.max(...ys), 5);
  const [yLow, yHigh] = [yTicks[0], yTicks[yTicks.length - 1]];
  const left = 14 + 7 * Math.max(...yTicks.map((tick) => tickLabel(tick).length));
  const [right, top, bottom] = [width - 24, 28, height - 42];
  /** @param {number} value */
  const x = (value) => left + (right - left) * (xHigh > xLow ? (value - xLow) / (xHigh - xLow) : 0.5);
  /** @param {number} value */
  const y = (value) => bottom - ((bottom - top) * (value - yLow)) / (yHigh - yLow);
  /** @param {number[][]} line */
  const path = (line) => line.map(([a, b]) => `${x(a)},${y(b)}`).join(" ");

  const svg = shape("svg", {
    class: "chart",
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": `${yTitle} by ${xTitle}`,
  });
  for (const tick of yTicks) {
    svg.append(
      shape("line", {
        class: tick === yLow ? "axis" : "grid",
        x1: left,
        x2: right,
        y1: y(tick),
        y2: y(tick),
      }),
      shape("text", { x: left - 8, y: y(tick) + 4, "text-anchor": "end" }, tickLabel(tick)),
    );
  }
  let free = -Infinity;
  for (const [tick, label] of xTicks ??
    roundTicks(xLow, xHigh, width / 90).map((value) => /** @type {const} */ ([value, tickLabel(value)]))) {
    if (tick < xLow || tick > xHigh || x(tick) - 4 * label.length < free) continue;
    free = x(tick) + 4 * label.length + 6;
    svg.append(
      shape("line", { class: "axis", x1: x(tick), x2: x(tick), y1: bottom, y2: bottom + 4 }),
      shape("text", { x: x(tick), y: bottom + 18, "text-anchor": "middle" }, label),
    );
  }
  if (filled)
    svg.append(shape("polygon", { class: "area", points: path([[xLow, 0], ...curve, [xHigh, 0]]) }));
  svg.append(
    shape("text", { x: 0, y: 12 }, yTitle),
    shape("text", { x: (left + right) / 2, y: height - 4, "text-anchor": "middle" }, xTitle),
    shape("polyline", { class: "dashed", points: path(dashed) }),
    shape("polyline", { class: "curve", points: path(curve) }),
  );
  for (const [level, label] of levels) {
    svg.append(
      shape("line", { class: "dashed", x1: left, x2: right, y1: y(level), y2: y(level) }),
      shape("text", { class: "level", x: right, y: y(level) - 5, "text-anchor": "end" }, label),
    );
  }
  for (const [a, b] of dots ? curve : []) {
    svg.appendChild(shape("circle", { cx: x(a), cy: y(b), r: 3.5 })).append(shape("title", {}, amount(b)));
  }
  return svg;
}

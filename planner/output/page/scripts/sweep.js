/* global element, money, percent, signed, costUnit, legend, lineChart, onResize, resultName, keptName */
/* exported sweepChart */

/** @param {unknown} value */
const settingText = (value) => (typeof value === "string" ? value : JSON.stringify(value));

/** @param {HTMLElement} box @param {Axis} axis @param {Case[]} cases @param {Headline} figures */
function sweepCurve(box, { key, values }, cases, figures) {
  const percentages = values.every((value) => typeof value === "string" && value.endsWith("%"));
  const numeric = percentages || values.every((value) => typeof value === "number");
  const points = cases
    .map((entry, index) => ({
      entry,
      label: settingText(values[index]),
      x: numeric ? parseFloat(`${values[index]}`) : index,
    }))
    .sort((a, b) => a.x - b.x);
  const curve = points.flatMap(({ entry, x }) => {
    const total = figures.total(entry);
    return total === null ? [] : [[x, total]];
  });
  const dashed = points.flatMap(({ entry, x }) =>
    entry.cost_keeping_routes === null ? [] : [[x, entry.cost_keeping_routes * figures.scale(entry)]],
  );
  if (curve.length === 0) return box.append(`No case of the sweep has a ${resultName(cases[0])}.`);
  const plot = element("div");
  box.append(
    legend(
      dashed.length > 1
        ? [
            ["down", "Replanned"],
            ["kept", `Keeping the base's ${keptName(cases[0])} (dashed), where feasible`],
          ]
        : [],
    ),
    plot,
  );
  onResize(plot, () =>
    plot.replaceChildren(
      lineChart(plot.clientWidth, {
        xTitle: key,
        yTitle: `Total cost (${costUnit(figures.units)})`,
        curve,
        dashed: dashed.length > 1 ? dashed : [],
        dots: true,
        xTicks: points.map(({ x, label }) => [x, label]),
      }),
    ),
  );
}

/**
 * @param {HTMLElement} box @param {Axis[]} axes @param {Case[]} cases @param {Headline} figures
 * @param {number[]} range The least and most total.
 */
function heatMap(box, [down, across], cases, figures, [low, high]) {
  /** @param {Case} entry @param {boolean} roomy */
  function cell(entry, roomy) {
    const { name } = entry;
    const total = figures.total(entry);
    if (total === null)
      return element("td", { class: "muted", title: name }, roomy ? `no ${resultName(entry)}` : "\u00d7");
    const depth = high > low ? (total - low) / (high - low) : 0;
    const style = `background: hsl(204 70% ${96 - 42 * depth}%); color: #000`;
    const change = figures.share(entry);
    const share = element("small", {}, change === null ? "" : signed(change, 1, percent));
    return element("td", { style, title: `${name}: ${money(total)}` }, roomy ? [money(total), share] : []);
  }
  const table = element("table", { class: "grid-table heat" });
  box.append(
    element(
      "p",
      { class: "muted" },
      `Rows: ${down.key}. Columns: ${across.key}. Darker is dearer, from ${money(low)} to ${money(high)}; percentages are against the base.`,
    ),
    table,
  );
  onResize(box, () => {
    const count = across.values.length;
    const roomy = box.clientWidth / (count + 1) > 5.5 * money(high).length + 4;
    table.replaceChildren(
      element("tr", {}, [
        element("th"),
        ...across.values.map((value) => element("th", { scope: "col" }, settingText(value))),
      ]),
      ...down.values.map((value, row) =>
        element("tr", {}, [
          element("th", { scope: "row" }, settingText(value)),
          ...cases.slice(row * count, (row + 1) * count).map((entry) => cell(entry, roomy)),
        ]),
      ),
    );
  });
}

/**
 * A curve for one swept key and a heat map for two; for more, a heat map for each value of the others.
 * @param {HTMLElement} box @param {Axis[]} axes @param {Case[]} cases From the sweep's first. @param {Headline} figures
 */
function sweepChart(box, axes, cases, figures) {
  const swept = cases.slice(
    0,
    axes.reduce((count, axis) => count * axis.values.length, 1),
  );
  if (axes.length === 1) return sweepCurve(box, axes[0], swept, figures);
  const totals = swept.flatMap((entry) => figures.total(entry) ?? []);
  const range = totals.length > 0 ? [Math.min(...totals), Math.max(...totals)] : [0, 0];
  /** @param {Axis[]} rest @param {Case[]} slice @param {string[]} fixed */
  function draw(rest, slice, fixed) {
    if (rest.length === 2) {
      box.append(element("h3", {}, fixed.join(", ")));
      return heatMap(box, rest, slice, figures, range);
    }
    const { key, values } = rest[0];
    const size = slice.length / values.length;
    values.forEach((value, index) =>
      draw(rest.slice(1), slice.slice(index * size, (index + 1) * size), [
        ...fixed,
        `${key}=${settingText(value)}`,
      ]),
    );
  }
  draw(axes, swept, []);
}

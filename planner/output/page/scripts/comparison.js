/* global pageData, byId, element, money, amount, percent, signed, legend, dataTable, sweepChart */

/** @type {[Part, string][]} */
const costParts = [
  ["holding", "Holding stock"],
  ["route_charges", "Route charges"],
  ["distance", "Distance"],
  ["stop_charges", "Stop charges"],
];

/** @param {HTMLElement} box @param {Case[]} cases @param {[Part, string][]} parts */
function stackedBars(box, cases, parts) {
  const most = Math.max(...cases.map(({ plan }) => plan?.cost.total ?? 0)) || 1;
  const base = cases[0].plan;
  const cells = cases.flatMap(({ name, plan, change }) => {
    const bars = parts.flatMap(([part, label]) =>
      plan && plan.cost[part] > 0
        ? [
            element("span", {
              class: `bar ${part}`,
              style: `width: ${(100 * plan.cost[part]) / most}%`,
              title: `${label}: ${money(plan.cost[part])}`,
            }),
          ]
        : [],
    );
    if (plan && base)
      bars.push(element("span", { class: "mark", style: `left: ${(100 * base.cost.total) / most}%` }));
    const share =
      change?.share && Math.abs(change.share) > 1e-9 ? ` ${signed(change.share, 1, percent)}` : "";
    return [
      element("span", { class: "label" }, name),
      element("span", { class: "stack muted" }, plan ? bars : "no plan"),
      element(
        "span",
        {},
        plan ? [element("b", { class: "total" }, money(plan.cost.total)), element("small", {}, share)] : [],
      ),
    ];
  });
  box.append(legend(parts), element("div", { class: "bars" }, cells));
  if (base) box.append(element("p", { class: "muted" }, "The dashed line marks the base's total."));
}

/** @param {HTMLElement} box @param {Lever[]} levers @param {Case[]} cases */
function tornado(box, levers, cases) {
  /** @param {number} index */
  const shareOf = (index) => cases[index].change?.share ?? 0;
  const most =
    Math.max(
      ...levers.flatMap((lever) => [lever.down_case, lever.up_case].map((index) => Math.abs(shareOf(index)))),
    ) || 1;
  /** @param {string} kind @param {number} index */
  function wing(kind, index) {
    const share = shareOf(index);
    const text = cases[index].change ? signed(share, 1, percent) : "no plan";
    const side = share < 0 ? "right" : "left";
    return element(
      "span",
      { class: `bar ${kind}`, style: `${side}: 50%; width: ${(50 * Math.abs(share)) / most}%` },
      element("span", { style: `${side}: 100%` }, text),
    );
  }
  const rows = levers.flatMap((lever) => [
    element("span", { class: "label" }, lever.key),
    element("div", { class: "wings" }, [wing("down", lever.down_case), wing("up", lever.up_case)]),
  ]);
  box.append(
    legend([
      ["down", `Input down ${levers[0].percent}%`],
      ["up", `Input up ${levers[0].percent}%`],
    ]),
    element("div", { class: "bars tornado" }, rows),
  );
}

/** @param {Comparison} comparison @param {[Part, string][]} parts */
function changeTables({ cases, units }, parts) {
  const planned = cases.filter(({ plan }) => plan);
  /**
   * The base shows its own figure, and the others their change from it.
   * @param {string} title @param {string} unit
   * @param {(plan: Plan) => number} own @param {(change: Change) => number | null} changed
   * @returns {Column<Case>}
   */
  const relative = (title, unit, own, changed, format = amount) => ({
    title,
    unit,
    kind: "number",
    order: ({ plan }) => (plan ? own(plan) : 0),
    show(entry) {
      const value = entry.plan ? own(entry.plan) : 0;
      const change = entry === cases[0] || !entry.change ? null : changed(entry.change);
      return change === null ? format(value) : signed(change, value, format);
    },
  });
  /** @param {string} title @param {(entry: Case) => number | null | undefined} value @param {(value: number) => string} format @returns {Column<Case>} */
  const plain = (title, value, format, absent = "\u2013") => ({
    title,
    kind: "number",
    order: (entry) => value(entry) ?? Number.MAX_VALUE,
    show(entry) {
      const figure = value(entry);
      return figure == null ? absent : format(figure);
    },
  });
  /** @type {Column<Case>} */
  const name = {
    title: "Case",
    kind: "wide",
    show: (entry) => entry.name,
    order: (entry) => cases.indexOf(entry),
  };
  const scale = planned[0]?.plan?.cost.total ?? 0;
  dataTable(
    byId("costs"),
    [
      name,
      relative(
        "Total",
        "",
        (plan) => plan.cost.total,
        (change) => change.cost.total,
        money,
      ),
      ...parts.map(([part, label]) =>
        relative(
          label,
          "",
          (plan) => plan.cost[part],
          (change) => change.cost[part],
          money,
        ),
      ),
      plain(
        "Keeping routes",
        (entry) => entry.cost_keeping_routes,
        money,
        cases[0].plan ? "breaks a rule" : "\u2013",
      ),
      plain(
        "Replanning saves",
        (entry) => entry.replanning_saves,
        (saving) => (Math.abs(saving) <= 1e-9 * scale ? "0" : money(saving)),
      ),
    ],
    planned,
  );
  dataTable(
    byId("operations"),
    [
      name,
      relative(
        "Routes",
        "",
        (plan) => plan.activity.routes,
        (change) => change.routes,
      ),
      relative(
        "Trips",
        `per ${units.time}`,
        (plan) => plan.activity.trips,
        (change) => change.trips,
      ),
      relative(
        "Distance",
        `${units.distance}/${units.time}`,
        (plan) => plan.activity.distance,
        (change) => change.distance,
      ),
      relative(
        "Mean stock",
        units.quantity,
        (plan) => plan.activity.mean_stock,
        (change) => change.mean_stock,
      ),
      ...(planned.every(({ plan }) => plan?.calendar)
        ? [
            relative(
              "Trucks",
              "",
              (plan) => plan.calendar?.trucks ?? 0,
              (change) => change.trucks,
            ),
          ]
        : []),
      plain("Retailers moved", (entry) => entry.change?.retailers_moved, amount),
    ],
    planned,
  );
}

/** @param {Comparison} comparison */
function comparisonPage(comparison) {
  const { cases, sweep, sensitivity, units } = comparison;
  const parts = costParts.filter(([part]) => cases.some(({ plan }) => plan && plan.cost[part] > 0));
  if (sensitivity.length > 0) tornado(byId("tornado"), sensitivity, cases);
  if (sweep) sweepChart(byId("sweep"), sweep.axes, cases.slice(sweep.first_case), units);
  stackedBars(byId("bars"), cases, parts);
  changeTables(comparison, parts);
}

comparisonPage(/** @type {Comparison} */ (pageData()));

/* global pageData, byId, element, money, amount, percent, signed, legend, dataTable, figureColumn, sweepChart, resultOf, resultName, keptName, weeksDiffer, headline */

/** @type {[Part, string][]} */
const costParts = [
  ["holding", "Holding stock"],
  ["route_charges", "Route charges"],
  ["distance", "Distance"],
  ["stop_charges", "Stop charges"],
  ["trucks", "Trucks"],
  ["depots", "Depots"],
];

/** @param {HTMLElement} box @param {Case[]} cases @param {[Part, string][]} parts @param {Headline} figures */
function stackedBars(box, cases, parts, figures) {
  const most = Math.max(...cases.map((entry) => figures.total(entry) ?? 0)) || 1;
  const base = figures.total(cases[0]);
  const cells = cases.flatMap((entry) => {
    const total = figures.total(entry);
    const bars = parts.flatMap(([part, label]) => {
      const cost = (resultOf(entry)?.cost[part] ?? 0) * figures.scale(entry);
      if (cost <= 0) return [];
      return element("span", {
        class: `bar ${part}`,
        style: `width: ${(100 * cost) / most}%`,
        title: `${label}: ${money(cost)}`,
      });
    });
    if (base !== null) bars.push(element("span", { class: "mark", style: `left: ${(100 * base) / most}%` }));
    const change = figures.share(entry) ?? 0;
    const share = Math.abs(change) > 1e-9 ? ` ${signed(change, 1, percent)}` : "";
    return [
      element("span", { class: "label" }, entry.name),
      element("span", { class: "stack muted" }, total === null ? `no ${resultName(entry)}` : bars),
      element(
        "span",
        {},
        total === null ? [] : [element("b", { class: "total" }, money(total)), element("small", {}, share)],
      ),
    ];
  });
  box.append(legend(parts), element("div", { class: "bars" }, cells));
  if (base !== null) box.append(element("p", { class: "muted" }, "The dashed line marks the base's total."));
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
    const text = cases[index].change ? signed(share, 1, percent) : `no ${resultName(cases[index])}`;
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
  const solved = cases.filter(resultOf);
  const ofSchedules = resultName(cases[0]) === "schedule";
  /**
   * The base shows its own figure, and the others their change from it.
   * @param {string} title @param {string} unit
   * @param {(entry: Case) => number | null | undefined} own
   * @param {(change: Change) => number | null | undefined} changed
   * @returns {Column<Case>}
   */
  const relative = (title, unit, own, changed, format = amount) => ({
    title,
    unit,
    kind: "number",
    order: (entry) => own(entry) ?? 0,
    show(entry) {
      const value = own(entry) ?? 0;
      const change = entry === cases[0] || !entry.change ? null : changed(entry.change);
      return change == null ? format(value) : signed(change, value, format);
    },
  });
  /** @param {string} title @param {Part | "total"} part */
  const cost = (title, part) =>
    relative(
      title,
      "",
      (entry) => resultOf(entry)?.cost[part],
      (change) => change.cost[part],
      money,
    );
  /** @param {string} title @param {string} unit @param {"trips" | "distance" | "mean_stock"} key */
  const activity = (title, unit, key) =>
    relative(
      title,
      unit,
      (entry) => resultOf(entry)?.activity[key],
      (change) => change[key],
    );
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
  /** @param {Case} entry */
  const trucks = ({ plan, schedule }) => plan?.calendar?.trucks ?? schedule?.activity.trucks;
  const scale = solved.map(resultOf)[0]?.cost.total ?? 0;
  dataTable(
    byId("costs"),
    [
      name,
      cost("Total", "total"),
      ...parts.map(([part, label]) => cost(label, part)),
      plain(
        `Keeping ${keptName(cases[0])}`,
        (entry) => entry.cost_keeping_routes,
        money,
        resultOf(cases[0]) ? "breaks a rule" : "\u2013",
      ),
      plain(
        "Replanning saves",
        (entry) => entry.replanning_saves,
        (saving) => (Math.abs(saving) <= 1e-9 * scale ? "0" : money(saving)),
      ),
    ],
    solved,
  );
  dataTable(
    byId("operations"),
    [
      name,
      !ofSchedules &&
        relative(
          "Routes",
          "",
          ({ plan }) => plan?.activity.routes,
          (change) => change.routes,
        ),
      activity("Trips", `per ${units.time}`, "trips"),
      activity("Distance", `${units.distance}/${units.time}`, "distance"),
      activity("Mean stock", units.quantity, "mean_stock"),
      solved.every((entry) => trucks(entry) !== undefined) &&
        relative("Trucks", "", trucks, (change) => change.trucks),
      plain(
        ofSchedules ? "Retailers on other days" : "Retailers moved",
        (entry) => entry.change?.retailers_moved,
        amount,
      ),
    ],
    solved,
  );
  if (!weeksDiffer(cases)) return;
  dataTable(
    byId("weeks"),
    [
      name,
      figureColumn("Working days", "", (entry) => entry.working_days ?? 0),
      figureColumn("Cost per week", units.currency ?? "", (entry) => entry.cost_per_week ?? 0, money),
      plain(
        "Change",
        (entry) => entry.change?.cost_per_week,
        (change) => signed(change, scale, money),
      ),
      figureColumn("Sales per week", units.quantity, (entry) => entry.sales_per_week ?? 0),
    ],
    solved,
  );
}

/** @param {Comparison} comparison */
function comparisonPage(comparison) {
  const { cases, sweep, sensitivity } = comparison;
  const figures = headline(comparison);
  const parts = costParts.filter(([part]) => cases.some((entry) => (resultOf(entry)?.cost[part] ?? 0) > 0));
  if (sensitivity.length > 0) tornado(byId("tornado"), sensitivity, cases);
  if (sweep) sweepChart(byId("sweep"), sweep.axes, cases.slice(sweep.first_case), figures);
  stackedBars(byId("bars"), cases, parts, figures);
  changeTables(comparison, parts);
}

comparisonPage(/** @type {Comparison} */ (pageData()));

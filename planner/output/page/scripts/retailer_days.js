/* global byId, element, amount, dataTable, figureColumn, onResize, stockChart */
/* exported retailerDays */

/**
 * The corners of a retailer's stock through the cycle: a day's drops come first, then its sales.
 * @param {StockCycle} stock @param {number} demand @param {CycleDay[]} cycle
 */
function cycleCurve(stock, demand, cycle) {
  let level = stock.opening_stock;
  const corners = [[0, level]];
  for (const { day, sales } of cycle) {
    level += stock.drops[stock.days.indexOf(day)] ?? 0;
    corners.push([day, level]);
    level -= demand * sales;
    corners.push([day + 1, level]);
  }
  return corners;
}

/**
 * A table of the retailers' days that can be searched, and a chart of the picked one's stock. Returns a function
 * that picks one.
 * @param {Week} week
 */
function retailerDays(week) {
  const { plurals, siteOf } = week;
  const { stocks, cycle, start, repeats } = week.schedule;
  const changed = new Set(start?.days_changed);
  const box = byId("stock");
  let picked = stocks[0];
  if (!picked) return () => {};

  /** @param {StockCycle} stock */
  const nameOf = ({ retailer }) => `${retailer} ${siteOf(retailer).name}`.trim();

  /** @param {StockCycle} stock */
  function describe(stock) {
    const site = siteOf(stock.retailer);
    const open = [site.open_days, site.hours].filter((part) => part !== "").join(", ");
    return [
      stock.days.length > 0
        ? `Its days are ${site.days_text}, with drops of ${site.drops_text} ${plurals.quantity}.`
        : "It gets no delivery.",
      open === "" ? "" : `It takes deliveries ${open}.`,
      repeats
        ? `It needs an opening stock of ${amount(stock.opening_stock)}, and peaks at ${amount(stock.peak_stock)} ${plurals.quantity}.`
        : `It has ${amount(stock.opening_stock)} now, and ends with ${amount(stock.closing_stock ?? 0)} ${plurals.quantity}.`,
    ].join(" ");
  }

  function draw() {
    const site = siteOf(picked.retailer);
    byId("stock-title").textContent = nameOf(picked);
    byId("stock-note").textContent = describe(picked);
    stockChart(box, site, plurals, {
      xTitle: "Start of each working day",
      curve: cycleCurve(picked, site.demand, cycle),
      xTicks: cycle.map(({ day, weekday }) => [day, weekday]),
    });
    for (const line of byId("retailers").querySelectorAll("tr"))
      line.classList.toggle("picked", line.dataset.retailer === picked.retailer);
  }

  /** @param {string} id */
  function reveal(id) {
    picked = stocks.find(({ retailer }) => retailer === id) ?? picked;
    draw();
    box.parentElement?.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} title @param {string} unit @param {(site: SiteDetails) => string} text @returns {Column<StockCycle>} */
  const textColumn = (title, unit, text) => ({
    title,
    unit,
    show: ({ retailer }) => text(siteOf(retailer)),
    order: ({ retailer }) => text(siteOf(retailer)),
  });
  /** @type {(Column<StockCycle> | false)[]} */
  const columns = [
    {
      title: "Retailer",
      kind: "wide",
      show: (stock) => element("button", { class: "link", type: "button" }, nameOf(stock)),
      order: ({ retailer }) => retailer,
    },
    textColumn("Days", "", (site) => site.days_text),
    start !== null && {
      title: "Days changed",
      show: ({ retailer }) => (changed.has(retailer) ? "yes" : "\u2013"),
      order: ({ retailer }) => (changed.has(retailer) ? 0 : 1),
    },
    textColumn("Drops", plurals.quantity, (site) => site.drops_text),
    week.details.some(({ hours }) => hours !== "") && textColumn("Hours", "", (site) => site.hours),
    figureColumn("Opening stock", plurals.quantity, (stock) => stock.opening_stock),
    figureColumn("Peak stock", plurals.quantity, (stock) => stock.peak_stock),
    !repeats && figureColumn("Closing stock", plurals.quantity, (stock) => stock.closing_stock ?? 0),
    !repeats && figureColumn("Days left", "without a delivery", (stock) => stock.days_left ?? 0),
  ];
  byId("retailers").classList.add("pickable");
  const table = dataTable(byId("retailers"), columns, stocks, (line, stock) => {
    line.dataset.retailer = stock.retailer;
    line.classList.toggle("picked", stock === picked);
    line.addEventListener("click", () => reveal(stock.retailer));
  });

  const search = /** @type {HTMLInputElement} */ (byId("search"));
  search.addEventListener("input", () => {
    const query = search.value.trim().toLowerCase();
    /** @param {StockCycle} stock */
    const matches = (stock) =>
      nameOf(stock).toLowerCase().includes(query) ||
      stock.days.some((day) => cycle[day].weekday.toLowerCase() === query);
    picked =
      stocks.find(({ retailer }) => retailer.toLowerCase() === query) ?? stocks.find(matches) ?? picked;
    table.filter(matches);
    draw();
  });
  onResize(box, draw);
  return reveal;
}

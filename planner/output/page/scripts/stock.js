/* global byId, element, amount, every, stockChart, onResize */
/* exported stockPanel */

/**
 * The corners of a retailer's stock above its safety stock: each route's share falls steadily, and jumps at a
 * delivery.
 * @param {{route: Route, stop: Stop}[]} shares
 * @param {number} horizon
 */
function stockCurve(shares, horizon) {
  let stock = 0;
  let rate = 0;
  /** @type {Map<number, number>} */
  const deliveries = new Map([[horizon, 0]]);
  for (const { route, stop } of shares) {
    const first = route.first_day ?? 0;
    stock += stop.rate * first;
    rate += stop.rate;
    for (let time = first; time < horizon * (1 - 1e-9); time += route.interval) {
      deliveries.set(time, (deliveries.get(time) ?? 0) + stop.quantity);
    }
  }
  const corners = [[0, stock]];
  for (const [time, quantity] of [...deliveries].sort(([a], [b]) => a - b)) {
    stock = Math.max(0, stock - rate * (time - corners[corners.length - 1][0]));
    corners.push([time, stock], [time, stock + quantity]);
    stock += quantity;
  }
  return corners;
}

/**
 * Returns a function that shows a retailer's stock.
 * @param {PlanPage} page
 */
function stockPanel(page) {
  const { plan, retailers, plurals } = page;
  const { calendar } = plan;
  const input = /** @type {HTMLInputElement} */ (byId("retailer"));
  const box = byId("stock");
  let current = plan.routes[0].stops[0].retailer;

  /** @param {string} id */
  function show(id) {
    const shares = plan.routes.flatMap((route) =>
      route.stops.filter((stop) => stop.retailer === id).map((stop) => ({ route, stop })),
    );
    if (shares.length === 0) return;
    input.value = current = id;
    const intervals = shares.map(({ route }) => route.interval).sort((a, b) => a - b);
    const horizon = Math.min(
      Math.max(4 * intervals[intervals.length - 1], calendar?.days ?? 0),
      150 * intervals[0],
    );
    const site = retailers.find((retailer) => retailer.id === id);
    const safety = site?.safety_stock ?? 0;
    stockChart(box, site, plurals, {
      xTitle: calendar ? "Working day" : `Time (${plurals.time})`,
      curve: stockCurve(shares, horizon).map(([time, stock]) => [time, safety + stock]),
    });
    const sentences = shares
      .slice(0, 5)
      .map(
        ({ route, stop }) =>
          `${route.id} brings ${amount(stop.quantity)} ${plurals.quantity} every ${every(page, route)}.`,
      );
    if (shares.length > 5) sentences.push(`${shares.length - 5} more routes call here.`);
    const levels = calendar?.stocks.find(({ retailer }) => retailer === id);
    if (levels)
      sentences.push(
        `It needs an opening stock of ${amount(levels.opening_stock)}, and peaks at ${amount(levels.peak_stock)} ${plurals.quantity}.`,
      );
    byId("stock-note").textContent = sentences.join(" ");
  }

  function suggest() {
    const typed = input.value === current ? "" : input.value.toLowerCase();
    const matches = retailers.filter(({ id }) => id.toLowerCase().includes(typed)).slice(0, 200);
    byId("retailer-ids").replaceChildren(...matches.map(({ id }) => element("option", { value: id })));
  }
  input.addEventListener("focus", () => {
    input.select();
    suggest();
  });
  input.addEventListener("input", () => {
    suggest();
    show(input.value);
  });
  onResize(box, () => show(current));
  return show;
}

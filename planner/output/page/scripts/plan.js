/* global pageData, byId, element, money, amount, every, costUnit, routeColour, swatch, link, figureColumn, dataTable, routeMap, servingTable, stockPanel, calendarTables */

/** @param {PlanPage} page */
function planPage(page) {
  const { routes, units, calendar } = page.plan;
  const { plurals } = page;
  if (routes.length === 0) return;
  const indexOf = new Map(routes.map((route, index) => [route, index]));
  /** @type {Record<string, string>} */
  const limits = {
    none: "\u2013",
    max_frequency: "frequency",
    max_interval: "max\u00a0interval",
    intervals: "intervals",
  };
  /** @type {Route | null} */
  let picked = null;
  let printing = false;
  let query = "";
  window.addEventListener("beforeprint", () => {
    printing = true;
  });
  window.addEventListener("afterprint", () => {
    printing = false;
  });

  const showStock = stockPanel(page);
  /** @param {Route} route */
  const colourOf = (route) => routeColour(indexOf.get(route) ?? 0);
  const map =
    page.positions.length > 0
      ? routeMap(byId("map"), page, units, {
          shares: page.plan.retailers,
          nameOf: (route) => route.id,
          colourOf,
          onPick: (route, retailer) => pick(route, false, retailer),
        })
      : null;
  map?.draw(routes);

  /** @param {Route} route */
  const badge = (route) => element("span", { class: "route-id" }, [swatch(colourOf(route)), route.id]);
  /** @param {Stop} stop */
  const nameOf = (stop) => (stop.name ? `${stop.retailer} ${stop.name}` : stop.retailer);

  /** @param {Route} route */
  function details(route) {
    const stops = route.stops.map((stop, place) => {
      const open = () => {
        showStock(stop.retailer);
        byId("stock").scrollIntoView({ block: "nearest" });
      };
      return element("tr", {}, [
        element("td", { class: "number muted" }, `${place + 1}`),
        element("td", { class: "wide" }, link(nameOf(stop), open)),
        element("td", { class: "number" }, amount(stop.quantity)),
      ]);
    });
    const head = element("tr", {}, [
      element("th"),
      element("th", {}, "Retailer"),
      element("th", { class: "number" }, `Drop (${plurals.quantity})`),
    ]);
    const hours = route.hours === null ? "" : ` in ${route.hours.toFixed(1)} h`;
    return [
      element("h3", {}, badge(route)),
      element(
        "p",
        { class: "muted" },
        `Every ${every(page, route)}: ${amount(route.length)} ${plurals.distance}${hours}, carrying ${amount(route.load)} ${plurals.quantity}. It costs ${money(route.cost.total)} ${costUnit(units)}.`,
      ),
      element(
        "p",
        {},
        link("Show all routes", () => pick(null, true)),
      ),
      element("table", { class: "data" }, [head, ...stops]),
    ];
  }

  function dearestRoutes() {
    const dearest = [...routes].sort((a, b) => b.cost.total - a.cost.total).slice(0, 13);
    const head = element("tr", {}, [
      element("th", {}, "Route"),
      element("th", { class: "number" }, "Stops"),
      element("th", { class: "number" }, ["Cost", element("small", {}, costUnit(units))]),
    ]);
    const lines = dearest.map((route) => {
      const line = element("tr", {}, [
        element("td", {}, badge(route)),
        ...[`${route.stops.length}`, money(route.cost.total)].map((text) =>
          element("td", { class: "number" }, text),
        ),
      ]);
      line.addEventListener("click", () => pick(route, true));
      return line;
    });
    return [
      element("h3", {}, routes.length > dearest.length ? "The dearest routes" : "Routes by cost"),
      element("table", { class: "data pickable" }, [element("thead", {}, head), element("tbody", {}, lines)]),
    ];
  }

  /** @param {Route | null} route @param {boolean} zoom @param {string} [retailer] */
  function pick(route, zoom, retailer) {
    picked = route;
    map?.pick(route, zoom);
    byId("picked").replaceChildren(...(route ? details(route) : dearestRoutes()));
    for (const line of byId("routes").querySelectorAll("tr"))
      line.classList.toggle("picked", route !== null && line.dataset.route === route.id);
    if (route) showStock(retailer ?? route.stops[0].retailer);
  }

  /** @param {Route} route */
  function reveal(route) {
    pick(route, true);
    byId("explorer").scrollIntoView({ block: "nearest" });
  }

  /** @param {Stop} stop */
  const matches = (stop) => nameOf(stop).toLowerCase().includes(query);

  /** The first few drops, or those that were searched for; on paper, all. @param {Route} route */
  function drops(route) {
    const found = route.stops.filter(matches);
    const listed = found.length > 0 ? found : route.stops;
    const shown = printing ? route.stops : listed.slice(0, 5);
    const text = shown.map((stop) => `${stop.retailer}\u00a0(${amount(stop.quantity)})`).join(", ");
    return shown.length < route.stops.length
      ? [text, element("span", { class: "muted" }, ` and ${route.stops.length - shown.length}\u00a0more`)]
      : text;
  }

  /** @type {(Column<Route> | false)[]} */
  const columns = [
    {
      title: "Route",
      show: (route) => element("button", { class: "link", type: "button" }, badge(route)),
      order: (route) => route.id,
    },
    page.depots.length > 1 && { title: "Depot", show: (route) => route.depot, order: (route) => route.depot },
    routes.some((route) => route.vehicle !== "vehicle") && {
      title: "Vehicle",
      show: (route) => route.vehicle,
      order: (route) => route.vehicle,
    },
    figureColumn("Every", plurals.time, (route) => route.interval),
    {
      title: "Limited by",
      show: (route) => limits[route.limited_by] ?? route.limited_by,
      order: (route) => route.limited_by,
    },
    figureColumn("Length", plurals.distance, (route) => route.length),
    routes.some((route) => route.hours !== null) &&
      figureColumn(
        "Time",
        "h",
        (route) => route.hours ?? 0,
        (hours) => hours.toFixed(1),
      ),
    figureColumn("Load", plurals.quantity, (route) => route.load),
    figureColumn("Cost", costUnit(units), (route) => route.cost.total, money),
    figureColumn("Stops", "", (route) => route.stops.length),
    { title: "Drops", unit: plurals.quantity, kind: "wide", show: drops },
  ];
  byId("routes").classList.add("pickable");
  const table = dataTable(byId("routes"), columns, routes, (line, route) => {
    line.dataset.route = route.id;
    line.classList.toggle("picked", route === picked);
    line.addEventListener("click", () => reveal(route));
  });
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  search.addEventListener("input", () => {
    query = search.value.trim().toLowerCase();
    table.filter(
      (route) =>
        route.id.toLowerCase().includes(query) ||
        route.vehicle.toLowerCase() === query ||
        route.stops.some(matches),
    );
  });
  if (calendar) calendarTables(byId("calendar"), routes, calendar, page.dates, reveal);
  servingTable(page, units, page.plan.retailers);
  pick(null, false);
}

planPage(/** @type {PlanPage} */ (pageData()));

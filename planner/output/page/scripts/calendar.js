/* global element, routeColour, onResize */
/* exported calendarTables */

/** @param {number} day @param {string | undefined} date */
function dayHeading(day, date) {
  /** @param {Intl.DateTimeFormatOptions} parts */
  const shown = (parts) =>
    new Date(`${date}T00:00Z`).toLocaleDateString("en-GB", { ...parts, timeZone: "UTC" });
  const content = date
    ? [shown({ weekday: "short" }), element("small", {}, shown({ day: "numeric", month: "short" }))]
    : `Day ${day}`;
  return element("th", { scope: "col", title: `Working day ${day}${date ? `, ${date}` : ""}` }, content);
}

/**
 * A row for each truck and a column for each day, in as many tables as the width calls for.
 * @param {HTMLElement} box @param {Route[]} routes @param {Calendar} calendar
 * @param {string[]} dates @param {(route: Route) => void} onPick
 */
function calendarTables(box, routes, calendar, dates, onPick) {
  const indexOf = new Map(routes.map((route, index) => [route.id, index]));
  /** @type {Map<string, Map<number, Trip[]>>} */
  const byTruck = new Map();
  for (const trip of calendar.trips) {
    const days = byTruck.get(trip.truck) ?? new Map();
    const end = Math.min(trip.day + trip.days, calendar.days);
    for (let day = trip.day; day < end; day++) days.set(day, [...(days.get(day) ?? []), trip]);
    byTruck.set(trip.truck, days);
  }
  const trucks = [...byTruck.keys()].sort(new Intl.Collator("en", { numeric: true }).compare);
  let cellsShown = 600;

  /** @param {Trip} trip @param {number} day */
  function chip(trip, day) {
    if (day > trip.day) return element("span", { class: "muted" }, `${trip.route}, away`);
    const index = indexOf.get(trip.route) ?? 0;
    const { hours } = routes[index];
    const button = element(
      "button",
      {
        class: "chip",
        type: "button",
        style: `border-color: ${routeColour(index)}`,
        title: hours === null ? "" : `${hours.toFixed(1)} hours`,
      },
      trip.route,
    );
    button.addEventListener("click", () => onPick(routes[index]));
    return button;
  }

  /** @param {Trip[]} trips @param {number} day */
  function cell(trips, day) {
    const chips = trips.map((trip) => chip(trip, day));
    return element("td", {}, chips);
  }

  /** @param {number[]} days */
  function table(days) {
    const head = element("tr", {}, [
      element("th", { scope: "col" }, "Truck"),
      ...days.map((day) => dayHeading(day, dates[day])),
    ]);
    const rows = trucks.map((truck) =>
      element("tr", {}, [
        element("th", { scope: "row" }, truck),
        ...days.map((day) => cell(byTruck.get(truck)?.get(day) ?? [], day)),
      ]),
    );
    return element("table", { class: "grid-table" }, [
      element("thead", {}, head),
      element("tbody", {}, rows),
    ]);
  }

  function draw(cells = cellsShown) {
    const across = box.clientWidth > 640 ? 10 : 5;
    box.replaceChildren();
    let first = 0;
    for (; first < calendar.days && first * trucks.length < cells; first += across) {
      box.append(
        table(Array.from({ length: Math.min(across, calendar.days - first) }, (_, offset) => first + offset)),
      );
    }
    if (first >= calendar.days) return;
    const more = element("button", { class: "more", type: "button" }, "Show more days");
    more.addEventListener("click", () => {
      cellsShown = 4 * first * trucks.length;
      draw();
    });
    box.append(more, element("span", { class: "muted" }, ` ${first} of ${calendar.days} working days shown`));
  }
  onResize(box, draw);
  window.addEventListener("beforeprint", () => draw(Math.max(cellsShown, 10000)));
  window.addEventListener("afterprint", () => draw());
}

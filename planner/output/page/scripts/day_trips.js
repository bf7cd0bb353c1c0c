/* global byId, element, link, amount, money, clock, routeMap */
/* exported dayTrips */

/**
 * A day's trips on the map, and beside it their list or the picked trip's stops.
 * @param {Week} week
 * @param {{pickTrip: (trip: TimedTrip | null, zoom: boolean) => void, showRetailer: (id: string) => void,
 *          showSheet: () => void}} actions
 */
function dayTrips(week, { pickTrip, showRetailer, showSheet }) {
  const { plurals, schedule } = week;
  /** @param {TimedTrip} trip */
  const nameOf = (trip) => `${trip.truck}, trip ${trip.trip}`;
  const map =
    week.positions.length > 0
      ? routeMap(byId("map"), week, schedule.units, {
          shares: schedule.retailers ?? [],
          nameOf,
          colourOf: (trip) => week.colourOf(trip.truck),
          onPick: (trip) => pickTrip(trip, false),
        })
      : null;
  /** @type {TimedTrip[]} */
  let trips = [];

  /** Nothing in a schedule without times. @param {"th" | "td"} tag @param {string} text */
  const timeCell = (tag, text) => (week.timed ? [element(tag, { class: "number" }, text)] : []);

  function list() {
    if (trips.length === 0) return [element("p", { class: "muted" }, "There are no trips on this day.")];
    const head = element("tr", {}, [
      element("th", {}, "Trip"),
      ...timeCell("th", "Start"),
      element("th", { class: "number" }, "Stops"),
      element("th", { class: "number" }, "Load"),
    ]);
    const lines = trips.map((trip) => {
      const line = element("tr", {}, [
        element(
          "td",
          {},
          element("button", { class: "link", type: "button" }, week.badge(trip.truck, nameOf(trip))),
        ),
        ...timeCell("td", clock(trip.start)),
        element("td", { class: "number" }, `${trip.stops.length}`),
        element("td", { class: "number" }, amount(trip.load)),
      ]);
      line.addEventListener("click", () => pickTrip(trip, true));
      return line;
    });
    return [
      element("table", { class: "data pickable" }, [element("thead", {}, head), element("tbody", {}, lines)]),
    ];
  }

  /** @param {TimedTrip} trip */
  function details(trip) {
    const head = element("tr", {}, [
      ...timeCell("th", "Time"),
      element("th", {}, "Retailer"),
      element("th", { class: "number" }, `Drop (${plurals.quantity})`),
    ]);
    const stops = trip.stops.map((stop) =>
      element("tr", {}, [
        ...timeCell("td", clock(stop.time)),
        element(
          "td",
          { class: "wide" },
          link(`${stop.retailer} ${stop.name ?? ""}`.trim(), () => showRetailer(stop.retailer)),
        ),
        element("td", { class: "number" }, amount(stop.quantity)),
      ]),
    );
    const hours = week.timed ? `${clock(trip.start)}\u2013${clock(trip.end)}: ` : "";
    const cost = `${money(trip.cost)} ${schedule.units.currency ?? ""}`.trim();
    return [
      element("h3", {}, week.badge(trip.truck, nameOf(trip))),
      element(
        "p",
        { class: "muted" },
        `${hours}${amount(trip.length)} ${plurals.distance}, carrying ${amount(trip.load)} ${plurals.quantity}. It costs ${cost}.`,
      ),
      element("p", {}, [
        link("Show all trips", () => pickTrip(null, true)),
        " \u00b7 ",
        link("Driver's sheet", showSheet),
      ]),
      element("table", { class: "data" }, [head, ...stops]),
    ];
  }

  return {
    /** @param {number} day */
    showDay(day) {
      trips = week.duties[day].flatMap((duty) => duty.trips);
      byId("day-title").textContent = `Trips on ${week.day_labels[day]}`;
      map?.draw(trips);
    },
    /** @param {TimedTrip | null} trip @param {boolean} zoom */
    pick(trip, zoom) {
      map?.pick(trip, zoom);
      byId("picked").replaceChildren(...(trip ? details(trip) : list()));
    },
  };
}

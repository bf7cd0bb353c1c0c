/* global pageData, byId, element, weekOf, timeline, dayTrips, driverSheets, truckTable, workTable, retailerDays, servingTable */

/**
 * A button for each day, grouped by week. Returns them in the order of the days.
 * @param {HTMLElement} box @param {Week} week @param {(day: number) => void} onPick
 */
function dayButtons(box, week, onPick) {
  return week.schedule.cycle.map(({ day, date, week: number, weekday }) => {
    const below = date
      ? new Date(`${date}T00:00Z`).toLocaleDateString("en-GB", {
          day: "numeric",
          month: "short",
          timeZone: "UTC",
        })
      : `week ${number}`;
    const button = element("button", { type: "button", title: week.day_labels[day] }, [
      weekday,
      element("small", {}, below),
    ]);
    button.addEventListener("click", () => onPick(day));
    if (box.children.length < number) box.append(element("div"));
    box.children[number - 1].append(button);
    return button;
  });
}

/** Keeps the parts of the page on the same day and trip. @param {Week} week */
function schedulePage(week) {
  if (week.schedule.trips.length === 0) return;
  const buttons = dayButtons(byId("days"), week, showDay);
  const bars = week.timed ? timeline(byId("timeline"), week, (trip) => pickTrip(trip, true)) : null;
  const sheets = driverSheets(week, (day) => keepingInPlace(byId("sheets"), () => showDay(day)));
  const trips = dayTrips(week, {
    pickTrip,
    showRetailer: retailerDays(week),
    showSheet: () => byId("sheets").scrollIntoView(),
  });

  /** A change further up the page must not move what the reader is looking at. @param {HTMLElement} part @param {() => void} change */
  function keepingInPlace(part, change) {
    const before = part.getBoundingClientRect().top;
    change();
    window.scrollBy(0, part.getBoundingClientRect().top - before);
  }

  /** @param {TimedTrip | null} trip @param {boolean} zoom */
  function pickTrip(trip, zoom) {
    bars?.pick(trip);
    trips.pick(trip, zoom);
    if (trip) sheets.showTruck(trip.truck);
  }

  /** @param {number} day */
  function showDay(day) {
    buttons.forEach((button, index) => button.setAttribute("aria-pressed", `${index === day}`));
    bars?.showDay(day);
    trips.showDay(day);
    sheets.showDay(day);
    pickTrip(null, true);
  }

  if (week.schedule.retailers) servingTable(week, week.schedule.units, week.schedule.retailers);
  truckTable(byId("trucks"), week);
  workTable(byId("work"), week, (day) => {
    showDay(day);
    byId("by-day").scrollIntoView();
  });
  showDay(week.schedule.repeats ? week.schedule.trips[0].day : 0);
}

schedulePage(weekOf(/** @type {SchedulePage} */ (pageData())));

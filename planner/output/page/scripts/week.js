/* global element, routeColour, swatch */
/* exported weekOf, clock, counted, duration */

/** "07:30". @param {number} hour */
function clock(hour) {
  const minutes = Math.round(hour * 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => `${part}`.padStart(2, "0")).join(":");
}

/** @param {number} hours */
const duration = (hours) => hours.toFixed(1);

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * The page's data, with the look-ups that its parts share.
 * @param {SchedulePage} page
 * @returns {Week}
 */
function weekOf(page) {
  const { schedule } = page;
  const truckIndex = new Map(schedule.trucks.map(({ truck }, index) => [truck, index]));
  const sites = new Map(page.retailers.map((site, index) => [site.id, { ...site, ...page.details[index] }]));
  /** @type {Duty[][]} */
  const duties = schedule.cycle.map(() => []);
  for (const trip of schedule.trips) {
    const ofDay = duties[trip.day];
    if (trip.trip === 1) ofDay.push({ day: trip.day, truck: trip.truck, trips: [] });
    ofDay[ofDay.length - 1].trips.push(trip);
  }
  /** @param {string} truck */
  const colourOf = (truck) => routeColour(truckIndex.get(truck) ?? 0);
  return {
    ...page,
    duties,
    colourOf,
    siteOf: (id) => /** @type {Site & SiteDetails} */ (sites.get(id)),
    badge: (truck, text = truck) => element("span", {}, [swatch(colourOf(truck)), text]),
  };
}

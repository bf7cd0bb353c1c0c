/* global element, amount, legend, clock, counted, duration, onResize */
/* exported timeline */

/**
 * Style that places the time from `start` to `end` within a box that spans `range`.
 * @param {number[]} range @param {number} start @param {number} end
 */
function during([first, last], start, end) {
  const scale = 100 / (last - first || 1);
  return `left: ${scale * (start - first)}%; width: ${scale * (end - start)}%`;
}

/**
 * Nothing for what takes no time.
 * @param {number[]} range @param {string} kind @param {number} start @param {number} end @param {string} what
 */
function period(range, kind, start, end, what) {
  const second = 1 / 3600;
  if (end - start < second) return [];
  const title = `${clock(start)}\u2013${clock(end)} ${what}`;
  return [element("span", { class: kind, style: during(range, start, end), title })];
}

/**
 * A bar for each truck that drives on a day, over the hours of the whole cycle.
 * @param {HTMLElement} box @param {Week} week @param {(trip: TimedTrip) => void} onPick
 */
function timeline(box, week, onPick) {
  const { trips } = week.schedule;
  const range = [
    Math.floor(trips.reduce((first, trip) => Math.min(first, trip.start), Infinity)),
    Math.ceil(trips.reduce((last, trip) => Math.max(last, trip.end), 0)),
  ];
  const span = Math.max(1, range[1] - range[0]);
  const mostPrintedRows = 400;
  const pixelsPerLabel = 70;
  /** @type {Map<TimedTrip, HTMLElement>} */
  const bars = new Map();
  let day = 0;
  /** @type {TimedTrip | null} */
  let picked = null;

  /** @param {TimedTrip} trip */
  function bar(trip) {
    const own = [trip.start, trip.end];
    const title = `${trip.truck}, trip ${trip.trip}: ${clock(trip.start)}\u2013${clock(trip.end)}, ${counted(trip.stops.length, "stop")}`;
    const parts = trip.stops.flatMap((stop) => [
      ...period(own, "waiting", stop.arrival, stop.time, `waiting at ${stop.retailer}`),
      ...period(
        own,
        "unloading",
        stop.time,
        stop.departure,
        `${stop.retailer}: ${amount(stop.quantity)} ${week.plurals.quantity}`,
      ),
    ]);
    const button = element(
      "button",
      {
        class: "trip driving",
        type: "button",
        style: during(range, trip.start, trip.end),
        title,
        "aria-label": title,
      },
      [...period(own, "loading", trip.start, trip.departure, "loading"), ...parts],
    );
    button.classList.toggle("picked", trip === picked);
    button.addEventListener("click", () => onPick(trip));
    bars.set(trip, button);
    return button;
  }

  /** @param {Duty} duty @param {number} step Hours between rules. */
  function row(duty, step) {
    const last = duty.trips[duty.trips.length - 1];
    const pauses = duty.trips
      .slice(1)
      .flatMap((trip, before) =>
        period(range, "waiting", duty.trips[before].end, trip.start, "waiting at the depot"),
      );
    return element("div", { class: "duty" }, [
      element("span", { class: "truck", title: duty.truck }, week.badge(duty.truck)),
      element("div", { class: "lane ruled", style: `--step: ${(100 * step) / span}%` }, [
        ...pauses,
        ...duty.trips.map(bar),
      ]),
      element("span", { class: "number" }, `${duration(last.end - duty.trips[0].start)} h`),
    ]);
  }

  /** @param {number} shown @param {string} heading */
  function chart(shown, heading) {
    if (week.duties[shown].length === 0)
      return element("p", { class: "muted" }, `No truck drives on ${week.day_labels[shown]}.`);
    const step = Math.ceil(
      (span * pixelsPerLabel) / Math.max(box.clientWidth - 2 * pixelsPerLabel, pixelsPerLabel),
    );
    const labels = Array.from({ length: Math.floor(span / step) + 1 }, (_, index) =>
      element("span", { style: `left: ${(100 * index * step) / span}%` }, clock(range[0] + index * step)),
    );
    const axis = element("div", { class: "hours" }, [
      element("b", {}, heading),
      element("div", { class: "lane" }, labels),
    ]);
    return element("div", { class: "timeline keep" }, [
      axis,
      ...week.duties[shown].map((duty) => row(duty, step)),
    ]);
  }

  /** @param {HTMLElement[]} charts */
  function show(charts) {
    const kinds = legend([
      ["loading", "Loading"],
      ["driving", "Driving"],
      ["waiting", "Waiting"],
      ["unloading", "Unloading"],
    ]);
    box.replaceChildren(kinds, ...charts);
  }

  function draw() {
    bars.clear();
    show([chart(day, "")]);
  }

  onResize(box, draw);
  window.addEventListener("beforeprint", () => {
    const days = week.duties.flat().length <= mostPrintedRows ? [...week.duties.keys()] : [day];
    show(days.map((each) => chart(each, week.day_labels[each])));
  });
  window.addEventListener("afterprint", draw);
  return {
    /** @param {number} next */
    showDay(next) {
      day = next;
      draw();
    },
    /** @param {TimedTrip | null} trip */
    pick(trip) {
      picked = trip;
      for (const [other, button] of bars) button.classList.toggle("picked", other === trip);
    },
  };
}

/* global element, percent, duration, dataTable, figureColumn */
/* exported truckTable, workTable */

/**
 * A small column for each day, as full as the truck's shift is. Without times, it is full if the truck drives.
 * @param {Week} week @param {TruckUse} truck @param {number} fullHours
 */
function dayColumns(week, truck, fullHours) {
  const { cycle } = week.schedule;
  const columns = truck.hours.map((hours, day) => {
    const drives = week.duties[day].some((duty) => duty.truck === truck.truck);
    const share = week.timed ? Math.min(1, hours / fullHours) : Number(drives);
    const work = week.timed ? `${duration(hours)} h` : "drives";
    return element("span", {
      class: day > 0 && cycle[day].week > cycle[day - 1].week ? "new-week" : "",
      style: `--share: ${100 * share}%`,
      title: `${week.day_labels[day]}: ${drives ? work : "idle"}`,
    });
  });
  return element("div", { class: "columns" }, columns);
}

/** @param {HTMLElement} box @param {Week} week */
function truckTable(box, week) {
  const { trucks } = week.schedule;
  /** @param {TruckUse} truck */
  const longestDay = (truck) => Math.max(...truck.hours);
  const longestOfAll = Math.max(...trucks.map(longestDay));
  const shifts = new Map(trucks.map((truck, index) => [truck, week.shifts[index]]));
  const withShifts = week.shifts.every((shift) => shift !== null);
  /** @type {(Column<TruckUse> | false)[]} */
  const columns = [
    { title: "Truck", show: ({ truck }) => week.badge(truck), order: ({ truck }) => truck },
    figureColumn("Trips", "", (truck) => truck.trips),
    figureColumn("Length", week.plurals.distance, (truck) => truck.length),
    figureColumn("Fill", "of capacity", (truck) => truck.mean_fill, percent),
    week.timed && figureColumn("Mean day", "h", (truck) => truck.mean_hours, duration),
    week.timed && figureColumn("Longest day", "h", longestDay, duration),
    week.timed && withShifts && figureColumn("Shift", "h", (truck) => shifts.get(truck) ?? 0, duration),
    {
      title: week.timed ? "Hours by day" : "Days on the road",
      unit: week.timed && withShifts ? "of the shift" : "",
      kind: "wide",
      show: (truck) => dayColumns(week, truck, shifts.get(truck) ?? longestOfAll),
    },
  ];
  dataTable(box, columns, trucks);
}

/** @param {HTMLElement} box @param {Week} week @param {(day: number) => void} onPick */
function workTable(box, week, onPick) {
  /** @type {(Column<CycleDay> | false)[]} */
  const columns = [
    {
      title: "Day",
      kind: "wide",
      show: ({ day }) => element("button", { class: "link", type: "button" }, week.day_labels[day]),
      order: ({ day }) => day,
    },
    figureColumn("Trucks", "", (day) => day.trucks),
    figureColumn("Trips", "", (day) => day.trips),
    figureColumn("Load", week.plurals.quantity, (day) => day.load),
    figureColumn("Length", week.plurals.distance, (day) => day.length),
    week.timed && figureColumn("Time", "h", (day) => day.hours, duration),
  ];
  box.classList.add("pickable");
  dataTable(box, columns, week.schedule.cycle, (line, { day }) =>
    line.addEventListener("click", () => onPick(day)),
  );
}

/* global byId, element, amount, clock, counted */
/* exported driverSheets */

/**
 * How a sheet's rows fit on one page: in how many tables side by side, and how high, in millimetres.
 * @param {number} rows
 */
function sheetLayout(rows) {
  const height = 205; // What driver_sheet.css leaves for the rows.
  const highestRow = 11;
  const layouts = [
    { tables: 1, mostRows: 36, largestText: 3.6, lines: 1.6 },
    { tables: 2, mostRows: 100, largestText: 2.9, lines: 2.35 },
    { tables: 3, mostRows: Infinity, largestText: 2, lines: 1.4 },
  ];
  const { tables, largestText, lines } = layouts.find(({ mostRows }) => rows <= mostRows) ?? layouts[0];
  const rowsInTable = Math.ceil(rows / tables);
  const row = Math.min(highestRow, height / rowsInTable);
  return { tables, rowsInTable, row, text: Math.min(largestText, row / lines) };
}

/**
 * A truck's day, for its driver.
 * @param {Week} week @param {Duty} duty
 */
function driverSheet(week, { day, truck, trips }) {
  const { plurals } = week;
  const stops = trips.flatMap((trip) => trip.stops);
  const withHours = stops.some((stop) => week.siteOf(stop.retailer).hours !== "");
  const columns = [
    ["place number", "#"],
    ...(week.timed ? [["time", "Time"]] : []),
    ["where", "Stop"],
    ...(withHours ? [["open", "Hours"]] : []),
    ["quantity number", "Drop"],
    ["tick", "\u2713"],
    ["signature", "Sign"],
  ];

  /** @param {string} kind @param {Record<string, Content | Content[]>} cells By the first class of their column. */
  const row = (kind, cells) =>
    element(
      "tr",
      { class: kind },
      columns.map(([name]) =>
        element(
          "td",
          { class: name },
          element("div", {}, element("span", {}, cells[name.split(" ")[0]] ?? "")),
        ),
      ),
    );

  /** @param {TimedStop} stop @param {number} place */
  const stopRow = (stop, place) =>
    row("stop", {
      place: `${place + 1}`,
      time: clock(stop.time),
      where: [element("b", {}, stop.retailer), ` ${stop.name ?? ""}`],
      open: week.siteOf(stop.retailer).hours.replace("-", "\u2013\u200b"),
      quantity: element("b", {}, amount(stop.quantity)),
    });

  /** @param {TimedTrip} trip */
  function tripRows(trip) {
    const verb = trip.trip === 1 ? "Load" : "Reload";
    const number = trips.length > 1 ? ` for trip ${trip.trip}` : "";
    const leave = trip.departure > trip.start ? `; leave at ${clock(trip.departure)}` : "";
    return [
      row("at-depot", {
        time: clock(trip.start),
        where: `${verb}${week.depots.length > 1 ? ` at ${trip.depot}` : ""}${number}${leave}`,
        quantity: amount(trip.load),
      }),
      ...trip.stops.map(stopRow),
      row("at-depot", { time: clock(trip.end), where: `Back at ${trip.depot}` }),
    ];
  }

  const rows = trips.flatMap(tripRows);
  const layout = sheetLayout(rows.length);
  const tables = Array.from({ length: layout.tables }, (_, index) => {
    const head = element(
      "tr",
      {},
      columns.map(([name, title]) => element("th", { class: name, scope: "col" }, title)),
    );
    const own = rows.slice(index * layout.rowsInTable, (index + 1) * layout.rowsInTable);
    return element("table", { class: layout.tables > 1 ? "narrow" : "" }, [
      element("thead", {}, head),
      element("tbody", {}, own),
    ]);
  });
  const length = trips.reduce((sum, trip) => sum + trip.length, 0);
  const summary = [
    ...(week.timed ? [`${clock(trips[0].start)}\u2013${clock(trips[trips.length - 1].end)}`] : []),
    counted(trips.length, "trip"),
    counted(stops.length, "stop"),
    `${amount(length)} ${plurals.distance}`,
    `drops in ${plurals.quantity}`,
  ];
  const quantities = [...trips.map((trip) => trip.load), ...stops.map((stop) => stop.quantity)];
  const letters = Math.max("Drop".length, ...quantities.map((quantity) => amount(quantity).length));
  const style = `--row: ${layout.row}mm; --text: ${layout.text}mm; --drop-letters: ${letters}`;
  return element("article", { class: "sheet", style }, [
    element("header", {}, [element("h3", {}, truck), element("h3", {}, week.day_labels[day])]),
    element("p", {}, [...summary, week.schedule.scenario].join(" \u00b7 ")),
    element("div", { class: "stops" }, tables),
    element(
      "footer",
      {},
      ["Driver", "Signature", "Remarks"].map((label) => element("span", {}, label)),
    ),
  ]);
}

/**
 * Shows one sheet, and prints it, a day's or all.
 * @param {Week} week @param {(day: number) => void} onDay
 */
function driverSheets(week, onDay) {
  const [days, trucks] = ["sheet-day", "sheet-truck"].map(
    (id) => /** @type {HTMLSelectElement} */ (byId(id)),
  );
  const paper = document.body.appendChild(element("div", { id: "paper" }));
  const all = week.duties.flat();
  const ofDay = () => week.duties[days.selectedIndex];
  const chosen = () => ofDay().filter((duty) => duty.truck === trucks.value);

  function draw() {
    const sheets = chosen().map((duty) => driverSheet(week, duty));
    byId("sheet").replaceChildren(sheets[0] ?? "No truck drives on this day.");
    byId("print-day").textContent = `Print the day's ${counted(ofDay().length, "sheet")}`;
    for (const id of ["print-one", "print-day", "sheet-truck"]) byId(id).hidden = sheets.length === 0;
  }

  /** @param {Duty[]} duties */
  function print(duties) {
    paper.replaceChildren();
    for (const duty of duties) paper.append(driverSheet(week, duty));
    document.body.classList.add("sheets-only");
    window.print();
  }

  days.append(...week.day_labels.map((label) => element("option", {}, label)));
  days.addEventListener("change", () => onDay(days.selectedIndex));
  trucks.addEventListener("change", draw);
  byId("print-all").textContent = `Print all ${counted(all.length, "sheet")}`;
  byId("print-one").addEventListener("click", () => print(chosen()));
  byId("print-day").addEventListener("click", () => print(ofDay()));
  byId("print-all").addEventListener("click", () => print(all));
  window.addEventListener("afterprint", () => {
    document.body.classList.remove("sheets-only");
    paper.replaceChildren();
  });
  return {
    /** Keeps the truck, if it drives on that day too. @param {number} day */
    showDay(day) {
      const before = trucks.value;
      days.selectedIndex = day;
      trucks.replaceChildren(
        ...ofDay().map(({ truck }) => new Option(truck, truck, false, truck === before)),
      );
      draw();
    },
    /** @param {string} truck */
    showTruck(truck) {
      trucks.value = truck;
      draw();
    },
  };
}

// Opens the reports as their readers do: the pages in Chromium, and the workbook in LibreOffice.
// MILKRUN names the program, and CHROMIUM the browser if it is not on the PATH.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "milkrun-pages-"));
const example = (name) => fileURLToPath(new URL(`../../../scenarios/${name}.yaml`, import.meta.url));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function milkrun(...words) {
  return JSON.parse(
    execFileSync(process.env.MILKRUN, [...words, "--iterations", "2000", "--format", "json", "-q"], {
      cwd: folder,
      maxBuffer: 1e8,
    }),
  );
}

/** Runs `look` on the page, which must log no error, and must fit a phone. Returns what it asked the network for. */
async function visit(look) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const errors = [];
  const requests = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  await page.route(/^(?!file:|data:)/, (route) => {
    requests.push(route.request().url());
    return route.fulfill({ contentType: "image/svg+xml", body: "<svg xmlns='http://www.w3.org/2000/svg'/>" });
  });
  await page.goto(pathToFileURL(join(folder, "page.html")).href);
  await look(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await page.waitForFunction(() => document.documentElement.scrollWidth <= 360, null, { timeout: 3000 });
  assert.ok((await page.pdf()).length > 10000);
  await page.close();
  assert.deepEqual(errors, []);
  return requests;
}

const offline = async (look) => assert.deepEqual(await visit(look), []);
const number = (text) => parseFloat(text.replaceAll(",", "").replace("\u2212", "-"));
const numbers = async (page, selector) => (await page.locator(selector).allTextContents()).map(number);

/** The pages that the browser prints, on this paper. */
const printedPages = async (page, format) =>
  (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;

function assertClose(shown, exact, tolerance = 0.00501) {
  assert.equal(shown.length, exact.length);
  shown.forEach((value, index) =>
    assert.ok(Math.abs(value - exact[index]) <= tolerance, `${value} is not ${exact[index]}`),
  );
}

test("a plan's page has the JSON's figures, and its routes can be picked, sorted and found", async () => {
  const plan = milkrun("plan", example("depot-rules"), "-o", "page.html");
  await offline(async (page) => {
    const { total, holding, route_charges, distance, stop_charges } = plan.cost;
    assertClose(await numbers(page, "[data-figure=total] .value, [data-part] .value"), [
      total,
      holding,
      route_charges,
      distance,
      stop_charges,
    ]);
    assert.equal(await page.locator("[data-figure=gap]").count(), 0); // There was no time for a proof.
    assert.match(await page.textContent(".verdict"), /No tight bound/);
    assertClose(await numbers(page, "[data-figure=trucks] .value"), [plan.calendar.trucks]);
    const costs = plan.routes.map((route) => route.cost.total);
    assertClose(await numbers(page, "#routes td[data-label^=Cost]"), costs);
    assert.equal(await page.locator("#calendar .chip").count(), plan.calendar.trips.length);

    const route = plan.routes[1];
    await page.click(`#routes tr[data-route=${route.id}]`);
    assert.equal(await page.textContent("#picked h3"), route.id);
    assertClose(
      await numbers(page, "#picked td:last-child"),
      route.stops.map((stop) => stop.quantity),
    );
    assert.equal(await page.inputValue("#retailer"), route.stops[0].retailer);
    assert.equal(await page.locator(".picked-route").count(), 1);

    // The highlight marks where the route's stops are. Clicking on one there must pick it again.
    const { x, y, width, height } = await page.locator(".leaflet-picked-pane path").last().boundingBox();
    await page.locator("#map").click({ position: { x: 70, y: 5 } });
    assert.equal(await page.locator(".picked-route").count(), 0);
    await page.mouse.click(x + width / 2, y + height / 2);
    assert.equal(await page.textContent("#picked h3"), route.id);

    await page.click("#routes th button:text('Cost')");
    assertClose(
      await numbers(page, "#routes td[data-label^=Cost]"),
      costs.toSorted((a, b) => a - b),
    );
    await page.fill("#search", route.stops[0].retailer);
    assert.equal(await page.locator("#routes tbody tr").count(), 1);
  });
});

test("a page ranks retailers, and colours its map by their cost or their depot", async () => {
  const plan = milkrun("plan", example("second-depot"), "-o", "page.html");
  const perUnit = plan.retailers.map((share) => share.cost_per_unit).toSorted((a, b) => b - a);
  await offline(async (page) => {
    assertClose(await numbers(page, "#serving td[data-label^=Per]"), perUnit.slice(0, 30));
    assert.equal(await page.locator("#map .depot").count(), 2);
    await page.selectOption("#colouring", "depot");
    const ids = plan.depots.map((entry) => entry.depot);
    assert.deepEqual(await page.locator(".colouring .legend > span").allTextContents(), ids);
    await page.selectOption("#colouring", "cost per pallet");
    assert.equal(await page.locator(".colouring .swatch").count(), 5);
  });
  milkrun("compare", example("second-depot"), "-o", "page.html");
  await offline(async (page) => assert.match(await page.textContent("#depots"), /from South to Centre/));
});

test("a plan without positions has a page without a map", async () => {
  milkrun("plan", example("road-matrix"), "-o", "page.html");
  await offline(async (page) => assert.equal(await page.locator("#map").count(), 0));
});

test("tiles are asked for only from the URL given", async () => {
  milkrun("plan", example("depot-rules"), "-o", "page.html", "--tiles", "http://127.0.0.1/{z}/{x}/{y}.png");
  const requests = await visit((page) => page.waitForSelector(".leaflet-tile-loaded"));
  assert.ok(requests.length > 0 && requests.every((url) => url.startsWith("http://127.0.0.1/")));
});

test("a comparison has its bars, curve, heat map and tornado", async () => {
  const grid = milkrun("compare", example("regional-grocer"), "-o", "page.html");
  const totals = grid.cases.map((entry) => entry.plan.cost.total);
  await offline(async (page) => {
    assertClose(await numbers(page, "#bars .total"), totals);
    assertClose(
      (await numbers(page, "#costs td[data-label=Total]")).slice(1),
      totals.slice(1).map((total) => total - totals[0]),
    );
    assert.equal(await page.locator(".heat td").count(), 9);
  });
  const line = milkrun(
    "compare",
    example("depot-rules"),
    "--vary",
    "fleet.shift=1,8,10",
    "--sensitivity",
    "10",
    "-o",
    "page.html",
  );
  await offline(async (page) => {
    assert.equal(await page.locator("#sweep circle").count(), 2);
    assert.deepEqual(
      await page.locator("#tornado .label").allTextContents(),
      line.sensitivity.map((lever) => lever.key),
    );
    assert.match(await page.textContent(".alert"), /Raise fleet\.shift/);
  });
});

test("awkward ids stay text on the page and in the workbook", async () => {
  const ids = ["</script><img src=x onerror=alert(1)>", "=1+1", "007"];
  const scenario = {
    name: "<b>x</b>",
    depot: { x: 0, y: 0 },
    retailers: ids.map((id, index) => ({ id, x: 9, y: index, demand: 4 })),
    costs: { holding: 1 },
    fleet: { capacity: 100 },
    policy: { max_frequency: 1 },
    calendar: { start: "2027-01-04" },
  };
  writeFileSync(join(folder, "awkward.yaml"), JSON.stringify(scenario));
  const plan = milkrun("plan", "awkward.yaml", "-o", "page.html", "-o", "book.xlsx");
  await offline(async (page) => {
    assert.equal(await page.textContent("h1"), scenario.name);
    await page.click("#routes tbody tr");
    assert.deepEqual(await page.locator("#picked td.wide").allTextContents(), ids);
    assert.equal(await page.locator("img").count(), 0);
  });

  // Every sheet as CSV, with quotes around text cells alone.
  const filter = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,true,false,false,false,-1";
  execFileSync(
    "soffice",
    [
      `-env:UserInstallation=${pathToFileURL(join(folder, "office"))}`,
      "--headless",
      "--convert-to",
      filter,
      "book.xlsx",
    ],
    { cwd: folder, stdio: "pipe" },
  );
  const sheet = (name) => readFileSync(join(folder, `book-${name}.csv`), "utf8");
  assertClose([number(sheet("Summary").match(/^"Total cost",([\d.]+),/m)[1])], [plan.cost.total], 1e-9);
  for (const id of ids) assert.ok(sheet("Stops").includes(`,"${id}",`));
  assert.equal(sheet("Routes").trim().split("\n").length, 1 + plan.routes.length);
  assert.equal(sheet("Calendar").trim().split("\n").length, 1 + plan.calendar.trips.length);
});

/** A scenario in which one van serves these many shops on every working day of a week, in one trip. */
function dailyRound(shops) {
  const scenario = {
    depot: { x: 0, y: 0, opens: 5 },
    retailers: Array.from({ length: shops }, (_, index) => ({
      id: `S${index}`,
      name:
        index === 0 ? "<img src=x onerror=alert(1)>" : `Corner shop and post office, ${index} High Street`,
      x: 10 * Math.cos(index / 10),
      y: 10 * Math.sin(index / 10),
      demand: 1.25,
      visits: 5,
      opens: 6,
      closes: 20,
    })),
    costs: { holding: 1, per_route: 50 },
    fleet: { name: "van", capacity: 1000, speed: 40, stop_time: 0.05, load_time: 0.5, shift: 14 },
    policy: { max_frequency: 1, safety_cover: 2 },
    schedule: { weeks: 1 },
  };
  writeFileSync(join(folder, "round.yaml"), JSON.stringify(scenario));
  return "round.yaml";
}

test("a schedule's page has the JSON's figures, and follows the day and trip that are picked", async () => {
  const schedule = milkrun("schedule", example("weekly-bakery"), "-o", "page.html");
  await offline(async (page) => {
    assertClose(await numbers(page, "[data-figure=total] .value"), [schedule.cost.total]);
    assertClose(await numbers(page, "[data-part=trucks] .value"), [schedule.cost.trucks]);
    assertClose(await numbers(page, "[data-part=running] .fixed"), [
      schedule.baselines.fixed_routes.cost.total,
    ]);
    assert.equal(await page.locator("#trucks tbody tr").count(), schedule.trucks.length);

    const last = schedule.trips.at(-1);
    await page.locator("#days button").nth(last.day).click();
    assert.equal(await page.locator("#timeline .trip").count(), schedule.cycle[last.day].trips);
    await page.locator("#timeline .trip").last().click();
    assert.equal(await page.locator("#timeline .picked .unloading").count(), last.stops.length);
    assert.equal(await page.locator(".picked-route").count(), 1);
    assertClose(
      await numbers(page, "#picked td:last-child"),
      last.stops.map((stop) => stop.quantity),
      0.0501,
    );
    assert.deepEqual(await page.locator("#sheet h3").allTextContents(), [
      last.truck,
      `${last.weekday} ${last.date}`,
    ]);

    // On paper, the report has every day's timeline.
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
    assert.equal(await page.locator("#timeline .trip:visible").count(), schedule.trips.length);
    await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));
    await page.emulateMedia({ media: null });

    const { retailer } = last.stops[0];
    await page.fill("#search", retailer);
    assert.equal(await page.getAttribute("#retailers tr.picked", "data-retailer"), retailer);
    assert.ok((await page.textContent("#stock-title")).startsWith(retailer));

    await page.evaluate(() => {
      window.print = () => {};
    });
    await page.click("#print-day");
    assert.equal(await printedPages(page, "A4"), schedule.cycle[last.day].trucks);
  });
});

for (const shops of [34, 40, 60, 120]) {
  test(`a driver's sheet with ${shops} stops prints whole on one page`, async () => {
    const schedule = milkrun("schedule", dailyRound(shops), "-o", "page.html");
    assert.equal(schedule.trips.length, 5);
    await offline(async (page) => {
      assert.equal(await page.locator("img").count(), 0);
      await page.evaluate(() => {
        window.print = () => {};
      });
      for (const format of ["A4", "Letter"]) {
        await page.click("#print-one");
        assert.equal(await printedPages(page, format), 1);
        await page.click("#print-all");
        assert.equal(await printedPages(page, format), 5);
      }

      // A sheet that cut its last rows off would be one page too.
      await page.click("#print-one");
      await page.emulateMedia({ media: "print" });
      await page.setViewportSize({ width: 688, height: 1000 });
      assert.equal(await page.locator("#paper .stop").count(), shops);
      assert.ok(await page.locator("#paper .stops").evaluate((box) => box.scrollHeight <= box.clientHeight));
      await page.emulateMedia({ media: null });
    });
  });
}

test("a checked schedule's page lists the broken rules", async () => {
  const { trips } = milkrun("schedule", example("road-matrix"), "-o", "week.json");
  const words = ["check", example("road-matrix"), "week.json", "-o", "page.html", "--format", "json"];
  const small = `fleet.capacity=${trips[0].load / 2}`;
  const { status, stdout } = spawnSync(process.env.MILKRUN, [...words, "--set", small], { cwd: folder });
  assert.equal(status, 1);
  await offline(async (page) => {
    assert.equal(await page.locator("#map").count(), 0);
    assert.deepEqual(
      await page.locator("#violations li").allTextContents(),
      JSON.parse(stdout).violations.map(({ message }) => message),
    );
  });
});

test("a plan's stock chart stays above the safety stock", async () => {
  milkrun("plan", dailyRound(3), "-o", "page.html");
  await offline(async (page) => {
    assert.equal(await page.textContent("#stock .level"), "Safety stock 2.5");
    const floor = Number(await page.getAttribute("#stock line.dashed", "y1"));
    const corners = (await page.getAttribute("#stock .curve", "points")).split(" ");
    assertClose([Math.max(...corners.map((corner) => Number(corner.split(",")[1])))], [floor]);
  });
});

test("a comparison of schedules goes by the week where the working days differ", async () => {
  const scenario = JSON.parse(readFileSync(join(folder, dailyRound(3)), "utf8"));
  const workdays = ["mon", "tue", "wed", "thu", "fri", "sat"];
  scenario.what_if = {
    cases: [{ name: "Saturdays", set: { "calendar.workdays": workdays } }],
    sweep: { "fleet.per_truck": [10, 20] },
  };
  writeFileSync(join(folder, "round.yaml"), JSON.stringify(scenario));
  const { cases } = milkrun("compare", "round.yaml", "--schedule", "-o", "page.html");
  await offline(async (page) => {
    const weekly = cases.map((entry) => entry.schedule.cost.total * entry.working_days);
    assertClose(await numbers(page, "#bars .total"), weekly);
    assertClose(await numbers(page, "#weeks td[data-label^=Cost]"), weekly);
    assertClose(await numbers(page, "#costs td[data-label=Trucks]"), [0, 0, 10, 20]);
    assert.equal(await page.locator("#sweep circle").count(), 2);
  });
});

test("a dispatch's page opens with today's trips and who runs out soonest", async () => {
  const { trips, stocks, follows } = milkrun("dispatch", example("fuel-stations"), "-o", "page.html");
  await offline(async (page) => {
    const headings = await page.locator("main h2").allTextContents();
    assert.match(headings[0], /^Today/);
    assert.match(headings[1], /^Who runs out soonest/);
    assert.equal(await page.locator("#timeline .trip").count(), trips.filter(({ day }) => day === 0).length);
    const soonest = [...stocks].sort((a, b) => a.days_left - b.days_left)[0];
    assert.equal(await page.textContent("#soonest td"), soonest.retailer);
    assert.equal(await page.locator("#changes tbody tr").count(), follows.changes.length);
    assert.equal(await page.locator("#shortages").count(), 0);
  });
});

"use strict";
/* exported pageData, element, byId, money, amount, percent, signed, every, costUnit, routeColour, swatch, legend, link, figureColumn, dataTable, onResize */

/** @returns {unknown} */
function pageData() {
  return JSON.parse(byId("data").textContent ?? "");
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Text always goes in as text, never as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Content | Content[]} content
 */
function element(tag, attributes = {}, content = []) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of [content].flat()) node.append(child);
  return node;
}

/** @type {Map<string, Intl.NumberFormat>} */
const numberFormats = new Map();

/** @param {number} value @param {number} digits @param {number} leastDecimals @param {boolean} padded */
function formatNumber(value, digits, leastDecimals, padded) {
  const needed = value === 0 ? 0 : digits - 1 - Math.floor(Math.log10(Math.abs(value)));
  const most = Math.min(20, Math.max(leastDecimals, needed));
  const key = `${most} ${padded}`;
  const format =
    numberFormats.get(key) ??
    new Intl.NumberFormat("en-US", { maximumFractionDigits: most, minimumFractionDigits: padded ? most : 0 });
  numberFormats.set(key, format);
  return format.format(Number(value.toFixed(most))); // Rounds a tie as the program does.
}

/** @param {number} value */
const money = (value) => formatNumber(value, 3, 2, true);
/** @param {number} value */
const amount = (value) => formatNumber(value, 4, 0, false);
/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(Math.abs(share) < 0.00995 ? 2 : 1)}%`;
/** "day", or "2.5 days". @param {PlanPage} page @param {Route} route */
const every = ({ plan, plurals }, { interval }) =>
  amount(interval) === "1" ? plan.units.time : `${amount(interval)} ${plurals.time}`;
/** @param {Units} units */
const costUnit = (units) => (units.currency ? `${units.currency}/${units.time}` : `per ${units.time}`);

/**
 * "0" where the change is only rounding noise beside `scale`.
 * @param {number} value @param {number} scale @param {(value: number) => string} format
 */
function signed(value, scale, format) {
  if (Math.abs(value) <= 1e-9 * Math.abs(scale)) return "0";
  return (value > 0 ? "+" : "\u2212") + format(Math.abs(value));
}

/** @param {number} index */
function routeColour(index) {
  const palette = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#332288", "#8a7a1e"];
  return palette[index % palette.length];
}

/** @param {string} colour */
const swatch = (colour) => element("span", { class: "swatch", style: `background: ${colour}` });

/** @param {[string, string][]} entries A class that gives the colour, and a label. */
function legend(entries) {
  const items = entries.map(([kind, label]) =>
    element("span", {}, [element("span", { class: `swatch ${kind}` }), label]),
  );
  return element("div", { class: "legend" }, items);
}

/** @param {string} text @param {() => void} action */
function link(text, action) {
  const button = element("button", { class: "link", type: "button" }, text);
  button.addEventListener("click", action);
  return button;
}

/**
 * Draws now, and again whenever the box gets another width.
 * @param {HTMLElement} box @param {() => void} draw
 */
function onResize(box, draw) {
  let width = box.clientWidth;
  draw();
  window.addEventListener("resize", () => {
    if (box.clientWidth === width) return;
    width = box.clientWidth;
    draw();
  });
}

/**
 * @template Row
 * @param {string} title @param {string} unit @param {(row: Row) => number} value
 * @returns {Column<Row>}
 */
function figureColumn(title, unit, value, format = amount) {
  return { title, unit, kind: "number", show: (row) => format(value(row)), order: value };
}

/**
 * A sortable table that shows its rows a batch at a time, and all of them on paper.
 * @template Row
 * @param {HTMLElement} box
 * @param {(Column<Row> | false)[]} wanted Its columns; those that are false are left out.
 * @param {Row[]} allRows
 * @param {(line: HTMLElement, row: Row) => void} [decorate]
 */
function dataTable(box, wanted, allRows, decorate) {
  const columns = wanted.flatMap((column) => (column ? [column] : []));
  const batch = 30;
  const mostPrinted = 2000;
  const collator = new Intl.Collator("en", { numeric: true });
  const body = element("tbody");
  const more = element("button", { class: "more", type: "button" });
  const count = element("span", { class: "muted" });
  /** @type {(row: Row) => boolean} */
  let keep = () => true;
  let rows = allRows;
  let shown = batch;

  function draw(limit = shown) {
    const kept = rows.filter(keep);
    const lines = kept.slice(0, limit).map((row) => {
      const cells = columns.map((column) => {
        const label = column.unit ? `${column.title} (${column.unit})` : column.title;
        return element("td", { class: column.kind ?? "", "data-label": label }, column.show(row));
      });
      const line = element("tr", {}, cells);
      decorate?.(line, row);
      return line;
    });
    body.replaceChildren(...lines);
    more.hidden = kept.length <= limit;
    more.textContent = "Show more";
    count.textContent = more.hidden ? "" : ` ${amount(limit)} of ${amount(kept.length)} shown`;
    if (kept.length === 0) count.textContent = "Nothing matches.";
  }

  const headings = columns.map(({ title, unit, kind, order }) => {
    const name = order ? element("button", { class: "link", type: "button" }, title) : title;
    const heading = element("th", { class: kind ?? "", scope: "col" }, [
      name,
      element("small", {}, unit ?? ""),
    ]);
    if (!order) return heading;
    heading.setAttribute("aria-sort", "none");
    heading.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      box.querySelectorAll("[aria-sort]").forEach((other) => other.setAttribute("aria-sort", "none"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows = [...allRows].sort((first, second) => {
        const [a, b] = [order(first), order(second)];
        return (
          sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`))
        );
      });
      draw();
    });
    return heading;
  });
  more.addEventListener("click", () => draw((shown *= 4)));
  window.addEventListener("beforeprint", () => draw(Math.max(shown, mostPrinted)));
  window.addEventListener("afterprint", () => draw());
  box.append(
    element("table", { class: "data cards" }, [element("thead", {}, element("tr", {}, headings)), body]),
    more,
    count,
  );
  draw();
  return {
    /** @param {(row: Row) => boolean} test */
    filter(test) {
      keep = test;
      draw();
    },
  };
}

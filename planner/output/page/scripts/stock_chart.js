/* global amount, lineChart */
/* exported stockChart */

/**
 * Draws a retailer's stock between its safety stock and its storage.
 * @param {HTMLElement} box @param {Site | undefined} site @param {Sites["plurals"]} plurals
 * @param {{xTitle: string, curve: number[][], xTicks?: [number, string][]}} chart
 */
function stockChart(box, site, plurals, chart) {
  /** @type {[number, string][]} */
  const levels = [];
  if (site?.storage !== undefined) levels.push([site.storage, `Storage ${amount(site.storage)}`]);
  if (site?.safety_stock !== undefined)
    levels.push([site.safety_stock, `Safety stock ${amount(site.safety_stock)}`]);
  box.replaceChildren(
    lineChart(box.clientWidth, { ...chart, yTitle: `Stock (${plurals.quantity})`, levels, filled: true }),
  );
}

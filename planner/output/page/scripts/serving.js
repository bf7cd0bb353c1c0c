/* global byId, element, money, costUnit, routeColour, swatch, figureColumn, dataTable */
/* exported servingTable, colourings */

/**
 * Ranks the retailers by their cost for each unit.
 * @param {Sites} page @param {Units} units @param {RetailerShare[]} shares
 */
function servingTable(page, units, shares) {
  const names = new Map(page.retailers.map(({ id, name }) => [id, name ? `${id} ${name}` : id]));
  /** @param {RetailerShare} share */
  const perUnit = (share) => share.cost_per_unit ?? 0;
  /** @type {(Column<RetailerShare> | false)[]} */
  const columns = [
    {
      title: "Retailer",
      kind: "wide",
      show: (share) => names.get(share.retailer) ?? "",
      order: (share) => share.retailer,
    },
    page.depots.length > 1 && {
      title: "Depot",
      show: (share) => share.depot ?? "",
      order: (share) => share.depot ?? "",
    },
    figureColumn("Volume", `${page.plurals.quantity}/${units.time}`, (share) => share.volume),
    figureColumn("Cost to serve", costUnit(units), (share) => share.cost_to_serve, money),
    figureColumn(`Per ${units.quantity}`, units.currency ?? "", perUnit, money),
    figureColumn("Saving if dropped", costUnit(units), (share) => share.saving_if_dropped, money),
  ];
  const ranked = [...shares].sort((a, b) => perUnit(b) - perUnit(a));
  dataTable(byId("serving"), columns, ranked);
}

/**
 * Five classes with equally many retailers, from light to dark.
 * @param {Units} units @param {RetailerShare[]} shares
 * @returns {Colouring}
 */
function byCostPerUnit(units, shares) {
  const shades = ["#fdd49e", "#fc8d59", "#e34a33", "#b30000", "#4d0000"];
  const costOf = new Map(shares.map((share) => [share.retailer, share.cost_per_unit ?? 0]));
  const sorted = [...costOf.values()].sort((a, b) => a - b);
  const tops = shades.map((_, rank) => sorted[Math.ceil(((rank + 1) * sorted.length) / shades.length) - 1]);
  /** @param {number} cost */
  const shadeOf = (cost) => shades[tops.findIndex((top) => cost <= top)];
  return {
    label: `cost per ${units.quantity}`,
    line: () => "#b6c1cb",
    dot: (_, retailer) => shadeOf(costOf.get(retailer) ?? 0),
    key: [...new Set(tops)].map((top) => element("span", {}, [swatch(shadeOf(top)), `up to ${money(top)}`])),
  };
}

/**
 * The ways to colour a map, besides by tour.
 * @param {Sites} page @param {Units} units @param {RetailerShare[]} shares
 * @returns {Colouring[]}
 */
function colourings(page, units, shares) {
  /** @param {{depot: string}} tour */
  const ofDepot = (tour) => routeColour(page.depots.indexOf(tour.depot));
  const key = page.depots.map((depot) => element("span", {}, [swatch(ofDepot({ depot })), depot]));
  return [
    ...(shares.length > 0 ? [byCostPerUnit(units, shares)] : []),
    ...(page.depots.length > 1 ? [{ label: "depot", line: ofDepot, dot: ofDepot, key }] : []),
  ];
}

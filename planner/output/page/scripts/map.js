/* global L, element */
/* exported routeMap */

/**
 * Positions as Leaflet takes them. Planar ones are scaled to a fixed size, and longitudes are kept
 * within half a turn of the depot's.
 * @param {Sites} sites
 */
function mapPoints({ positions, geographic }) {
  const [depotX, depotY] = positions[0];
  if (geographic)
    return positions.map(([lon, lat]) => L.latLng(lat, lon - 360 * Math.round((lon - depotX) / 360)));
  const reach =
    positions.reduce((most, [x, y]) => Math.max(most, Math.abs(x - depotX), Math.abs(y - depotY)), 0) || 1;
  return positions.map(([x, y]) => L.latLng((y - depotY) / reach, (x - depotX) / reach));
}

/**
 * A map on which routes or trips can be drawn, and one of them picked out.
 * @template {{stops: {retailer: string}[]}} Tour
 * @param {HTMLElement} box
 * @param {Sites} page
 * @param {Units} units
 * @param {{nameOf: (route: Tour) => string, colourOf: (route: Tour) => string,
 *          onPick: (route: Tour | null, retailer?: string) => void}} tours
 */
function routeMap(box, page, units, { nameOf, colourOf, onPick }) {
  const points = mapPoints(page);
  const pointOf = new Map(page.retailers.map(({ id }, index) => [id, points[index + 1]]));
  const crowded = points.length > 2000;
  const map = L.map(box, {
    crs: page.geographic ? L.CRS.EPSG3857 : L.CRS.Simple,
    renderer: L.canvas({ tolerance: 4 }),
    attributionControl: page.tile_credit !== "",
    scrollWheelZoom: false,
    zoomSnap: 0,
    maxZoom: 20,
  });
  /** @param {L.LatLng[]} shown */
  const fit = (shown) =>
    map.fitBounds(L.latLngBounds(shown), { padding: [20, 20], maxZoom: 17, animate: false });
  fit(points);
  box.addEventListener("pointerdown", () => map.scrollWheelZoom.enable()); // Until then, the wheel scrolls the page.
  if (page.geographic)
    L.control.scale({ metric: units.distance !== "mi", imperial: units.distance === "mi" }).addTo(map);
  if (page.tile_url)
    L.tileLayer(page.tile_url, {
      attribution: element("span", {}, page.tile_credit).innerHTML,
      opacity: 0.6,
      maxZoom: map.getMaxZoom(),
      maxNativeZoom: 18, // Servers end at about this zoom. Beyond it, their tiles are enlarged.
    }).addTo(map);

  /** @param {Tour} route */
  const stopsOf = (route) => route.stops.map(({ retailer }) => pointOf.get(retailer) ?? points[0]);
  /** @param {L.Path} layer @param {string} tip @param {() => void} action */
  const interactive = (layer, tip, action) =>
    layer
      .bindTooltip(() => element("span", {}, tip), { sticky: true })
      .on("click", (event) => {
        L.DomEvent.stopPropagation(/** @type {L.LeafletMouseEvent} */ (event));
        action();
      });

  const roomyRadius = points.length > 100 ? 2.5 : 5;
  const radius = crowded ? 1 : roomyRadius;
  const drawn = L.layerGroup().addTo(map);

  /**
   * The legs to and from the depot would hide all else, so they are faint, and left out in a crowd.
   * @param {Tour} route @param {boolean} withStems
   */
  function drawLine(route, withStems) {
    const [color, stops] = [colourOf(route), stopsOf(route)];
    const stems = L.polyline([stops[stops.length - 1], points[0], stops[0]], {
      color,
      weight: points.length > 100 ? 1 : 2,
      opacity: points.length > 100 ? 0.3 : 0.6,
    });
    const line = L.polyline(stops, { color, weight: crowded ? 1.2 : 2 });
    for (const layer of withStems ? [stems, line] : [line])
      interactive(layer, nameOf(route), () => onPick(route)).addTo(drawn);
  }

  /** @param {Tour} route */
  function drawDots(route) {
    if (points.length > 50000 && route.stops.length > 1) return;
    stopsOf(route).forEach((point, place) => {
      const { retailer } = route.stops[place];
      const dot = L.circleMarker(point, {
        radius,
        stroke: false,
        fillColor: colourOf(route),
        fillOpacity: 1,
      });
      interactive(dot, `${retailer} (${nameOf(route)})`, () => onPick(route, retailer)).addTo(drawn);
    });
  }

  /** Replaces what was drawn before. @param {Tour[]} routes */
  function draw(routes) {
    const visiting = routes.filter((route) => route.stops.length > 0);
    drawn.clearLayers();
    for (const route of visiting) drawLine(route, routes.length <= 150);
    visiting.forEach(drawDots);
  }

  // Few enough sites are named, and marked whether or not a tour calls there.
  for (const [id, point] of points.length <= 25 ? pointOf : []) {
    L.circleMarker(point, {
      radius: 3,
      stroke: false,
      fillColor: "#b6c1cb",
      fillOpacity: 1,
      interactive: false,
    }).addTo(map);
    L.tooltip({ permanent: true, direction: "right", offset: [4, 0], className: "site" })
      .setLatLng(point)
      .setContent(element("span", {}, id))
      .addTo(map);
  }
  L.marker(points[0], {
    icon: L.divIcon({ className: "depot", iconSize: [14, 14] }),
    title: `Depot: ${page.depot}`,
  }).addTo(map);
  map.on("click", () => onPick(null));

  const pane = map.createPane("picked");
  pane.style.zIndex = "450";
  const renderer = L.svg({ pane: "picked" });
  const highlight = L.layerGroup().addTo(map);
  let view = points;
  for (const moment of ["beforeprint", "afterprint"]) {
    window.addEventListener(moment, () => {
      document.body.classList.toggle("printing", moment === "beforeprint");
      map.invalidateSize({ animate: false });
      fit(view);
    });
  }

  /** @param {Tour | null} route @param {boolean} zoom */
  function pick(route, zoom) {
    highlight.clearLayers();
    map.getPanes().overlayPane.style.opacity = route ? "0.3" : "1";
    const loop = route ? [points[0], ...stopsOf(route), points[0]] : points;
    if (zoom) {
      view = loop;
      fit(view);
    }
    if (!route) return;
    const style = { renderer, color: colourOf(route), interactive: false };
    L.polyline(loop, { ...style, weight: 3.5, className: "picked-route" }).addTo(highlight);
    for (const point of stopsOf(route)) {
      L.circleMarker(point, {
        ...style,
        radius: Math.max(radius, 3.5),
        weight: 2,
        fillColor: "#fff",
        fillOpacity: 1,
      }).addTo(highlight);
    }
  }
  return { draw, pick };
}

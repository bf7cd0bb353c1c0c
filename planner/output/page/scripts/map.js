/* global L, element, colourings */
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
 * A choice above the map, with the key to the colours.
 * @param {HTMLElement} box @param {Colouring[]} offered @param {(chosen: Colouring | undefined) => void} onChoice
 */
function offerColourings(box, offered, onChoice) {
  if (offered.length === 0) return;
  const options = ["route", ...offered.map(({ label }) => label)].map((label) => new Option(label));
  const select = element("select", { id: "colouring" }, options);
  const key = element("div", { class: "legend" });
  select.addEventListener("change", () => {
    const chosen = offered[select.selectedIndex - 1];
    key.replaceChildren(...(chosen?.key ?? []));
    onChoice(chosen);
  });
  const label = element("label", { class: "screen" }, ["Colour by ", select]);
  box.parentElement?.before(element("div", { class: "colouring" }, [label, key]));
}

/**
 * A map on which routes or trips can be drawn, and one of them picked out.
 * @template {{depot: string, stops: {retailer: string}[]}} Tour
 * @param {HTMLElement} box
 * @param {Sites} page
 * @param {Units} units
 * @param {{shares: RetailerShare[], nameOf: (route: Tour) => string, colourOf: (route: Tour) => string,
 *          onPick: (route: Tour | null, retailer?: string) => void}} tours
 */
function routeMap(box, page, units, { shares, nameOf, colourOf, onPick }) {
  const points = mapPoints(page);
  const pointOf = new Map(page.retailers.map(({ id }, index) => [id, points[index + 1]]));
  const homes = new Map(
    page.depots.map((id, index) => [id, points[index === 0 ? 0 : page.retailers.length + index]]),
  );
  /** @param {Tour} route */
  const homeOf = (route) => homes.get(route.depot) ?? points[0];
  /** @type {Colouring | undefined} */
  let colouring;
  /** @type {Tour[]} */
  let shownRoutes = [];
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
    const [color, stops] = [colouring?.line(route) ?? colourOf(route), stopsOf(route)];
    const stems = L.polyline([stops[stops.length - 1], homeOf(route), stops[0]], {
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
        radius: colouring ? 1.5 * radius : radius,
        stroke: false,
        fillColor: colouring?.dot(route, retailer) ?? colourOf(route),
        fillOpacity: 1,
      });
      interactive(dot, `${retailer} (${nameOf(route)})`, () => onPick(route, retailer)).addTo(drawn);
    });
  }

  /** Replaces what was drawn before. @param {Tour[]} routes */
  function draw(routes) {
    const visiting = routes.filter((route) => route.stops.length > 0);
    shownRoutes = routes;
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
  for (const [id, point] of homes) {
    const icon = L.divIcon({ className: "depot", iconSize: [14, 14] });
    const marker = L.marker(point, { icon, title: `Depot: ${id}` }).addTo(map);
    if (homes.size > 1)
      marker.bindTooltip(element("b", {}, id), {
        permanent: true,
        direction: "right",
        offset: [6, 0],
        className: "site",
      });
  }
  offerColourings(box, colourings(page, units, shares), (chosen) => {
    colouring = chosen;
    draw(shownRoutes);
  });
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
    const loop = route ? [homeOf(route), ...stopsOf(route), homeOf(route)] : points;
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

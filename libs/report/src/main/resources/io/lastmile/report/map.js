"use strict";
const DASHES = {"driver alone": "9 7", "walking": "1 7"};
const MOST_NUMBERS_IN_VIEW = 250;

/** A line with arrows along it. */
const DirectedLine = L.Polyline.extend({
  _updatePath() {
    L.Polyline.prototype._updatePath.call(this);
    if (!this._renderer._drawing || this.options.opacity < 0.5) return;
    const pen = this._renderer._ctx;
    pen.fillStyle = this.options.color;
    for (const points of this._parts) {
      const length = points.reduce((sum, point, at) => at ? sum + point.distanceTo(points[at - 1]) : 0, 0);
      if (length < 44) continue;
      const gap = length / Math.ceil(length / 160);
      for (let at = 1, ahead = gap / 2; at < points.length; at++) {
        const [from, way] = [points[at - 1], points[at].subtract(points[at - 1])];
        const size = Math.hypot(way.x, way.y);
        for (; ahead < size; ahead += gap) {
          const [x, y] = [way.x / size, way.y / size];
          const corner = (along, across) => [from.x + x * (ahead + along) - y * across, from.y + y * (ahead + along) + x * across];
          pen.beginPath();
          [corner(6, 0), corner(-5, 5.5), corner(-5, -5.5)].forEach(point => pen.lineTo(...point));
          pen.fill();
        }
        ahead -= size;
      }
    }
  },
});

/** A dot that shows its text once it is large enough. */
const NumberedDot = L.CircleMarker.extend({
  _updatePath() {
    L.CircleMarker.prototype._updatePath.call(this);
    if (!this._renderer._drawing || this._radius < 9) return;
    const pen = Object.assign(this._renderer._ctx, {fillStyle: "#fff", textAlign: "center", textBaseline: "middle",
      font: `bold ${this.options.text.length > 2 ? 9 : 11}px system-ui, sans-serif`});
    pen.fillText(this.options.text, this._point.x, this._point.y + 0.5);
  },
});

/** Leaflet reads a string as HTML, so it gets an element. */
function describeCalls(visits) {
  const note = element(document.createDocumentFragment(), "div", "calls");
  const {place, label, stop} = visits[0].call;
  element(note, "b", "", `${stop || place} ${label}`);
  for (const {person, call} of visits.slice(0, 12)) {
    element(note, "p", "", person ? `${call.arrive} ${person.name}: ${call.action} ${call.stop}` : `${call.stop}: not served`);
    if (call.late) element(note.lastChild, "b", "", ` (${call.late})`);
    if (call.stop) element(note, "small", "", call.details.map(detail => detail.join(" ")).join(" · "));
  }
  return note;
}

function planMap(host, {geographic, unit, streets, followsStreets}, onRoute) {
  host.replaceChildren();
  const map = L.map(element(host, "div", "canvas"), {crs: geographic ? L.CRS.EPSG3857 : L.CRS.Simple,
    renderer: L.canvas({tolerance: 6}), minZoom: geographic ? 0 : -30, maxZoom: geographic ? 19 : 20, zoomSnap: 0.25});
  const legend = element(host, "div", "legend");
  const modes = element(legend, "span", "modes");
  element(legend, "span", "", (followsStreets ? "" : "Legs are drawn straight. ") + "Numbers are the steps of the route sheets.");
  const drawn = L.layerGroup().addTo(map);
  const point = ([x, y]) => [y, x];
  let lines = [], dots = new Map(), picked = null, isFitted = false;

  function restyle() {
    const isShown = ({options}) => picked === null || options.routes.includes(picked);
    const view = map.getBounds();
    const hasRoom = [...dots.values()].filter(dot => isShown(dot) && view.contains(dot.getLatLng())).length <= MOST_NUMBERS_IN_VIEW;
    lines.forEach(line => line.setStyle({opacity: isShown(line) ? 0.9 : 0.12}));
    dots.forEach(dot => dot.setStyle({opacity: isShown(dot) ? 1 : 0.2, fillOpacity: isShown(dot) ? 1 : 0.2,
      radius: isShown(dot) && (hasRoom || !dot.options.isStop) ? 10 : 3.5}));
  }

  function showWhole() {
    const bounds = L.latLngBounds([...dots.values()].map(dot => dot.getLatLng()));
    lines.forEach(line => bounds.extend(line.getBounds()));
    map.fitBounds(bounds, {padding: [24, 24], maxZoom: geographic ? 17 : 20, animate: false});
  }

  let onScreen;
  function onPrint({type}) {
    if (!host.offsetWidth) return;
    const isPrinting = type === "beforeprint";
    if (isPrinting) onScreen = [map.getCenter(), map.getZoom()];
    map.getContainer().classList.toggle("on-paper", isPrinting);
    map.invalidateSize({pan: false});
    if (isPrinting) showWhole();
    else map.setView(...onScreen, {animate: false});
    // Printing does not wait for the next frame, in which Leaflet would draw.
    map.fire("viewreset");
  }
  ["beforeprint", "afterprint"].forEach(type => addEventListener(type, onPrint));

  function fit() {
    showWhole();
    map.on("moveend", restyle).on("resize", showWhole);
    if (geographic) L.control.scale().addTo(map);
    else if (unit === "km") L.control.scale({imperial: false}).addTo(Object.assign(map, {distance: (a, b) => 1000 * L.CRS.Simple.distance(a, b)}));
    if (followsStreets || streets.length) map.attributionControl.addAttribution(OSM_CREDIT);
    if (streets.length) drawStreets(map, streets);
    else if (geographic) offerTiles(map, legend);
    isFitted = true;
  }

  function show({people, skipped}) {
    const visits = new Map();
    [...people.flatMap(person => person.calls.filter(call => !call.isBreak).map(call => ({person, call}))), ...skipped.map(call => ({call}))]
      .forEach(visit => visits.set(visit.call.place, [...visits.get(visit.call.place) ?? [], visit]));
    lines = people.flatMap(({route, legs}) => legs.map(({by, line}) =>
      new DirectedLine(line.map(point), {color: colour(route), weight: 3, dashArray: DASHES[by], routes: [route]}).on("click", () => onRoute(route))));
    dots = new Map([...visits].map(([place, here]) => {
      const {person, call} = here.find(visit => visit.call.stop) ?? here[0];
      const isLate = here.some(visit => visit.call.late);
      return [place, new NumberedDot(point(call.at), {color: isLate ? "#000" : "#fff", weight: isLate ? 4 : 1.5, isStop: Boolean(call.stop),
        fillColor: !person ? "#c00" : call.stop ? colour(person.route) : "#1c2430", text: !person ? "×" : call.stop ? call.step : "■",
        routes: here.map(visit => visit.person?.route)}).bindPopup(() => describeCalls(here))];
    }));
    if (!isFitted) fit();
    drawn.clearLayers();
    [...lines, ...dots.values()].forEach(layer => drawn.addLayer(layer));
    const ways = new Set(people.flatMap(person => person.legs.map(leg => leg.by)));
    modes.replaceChildren();
    for (const way of ways.size > 1 ? ways : []) {
      element(modes, "i", "line " + way.replace(" ", "-"));
      modes.append(way + " ");
    }
    if (people.some(person => person.late)) {
      element(modes, "i", "ring");
      modes.append("late");
    }
  }

  return {
    show,
    pick: route => { picked = route; restyle(); },
    open: place => dots.get(place)?.openPopup(),
    remove: () => {
      ["beforeprint", "afterprint"].forEach(type => removeEventListener(type, onPrint));
      map.off("moveend").remove();
    },
  };
}

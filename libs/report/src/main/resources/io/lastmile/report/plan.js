"use strict";

/** Shows a plan's figures, colour key, map and timeline in the elements of those classes. One route can be picked out in all. */
function planView(root, onPick = () => {}) {
  const [figures, key, mapHost, timelineHost] = ["figures", "key", "map", "timeline"].map(name => root.querySelector("." + name));
  let view, map, picked = null;

  function pick(route) {
    picked = view.people.some(person => person.route === route) ? route : null;
    key.querySelectorAll("button").forEach((button, index) => button.setAttribute("aria-pressed", index === picked));
    root.querySelectorAll("[data-route]").forEach(part =>
      part.classList.toggle("passed-over", picked !== null && Number(part.dataset.route) !== picked));
    map?.pick(picked);
    onPick(picked);
  }

  const toggle = route => pick(route === picked ? null : route);
  const openCall = call => map?.open(call.place);

  function show(next) {
    view = next;
    [figures, key, timelineHost].forEach(host => host?.replaceChildren());
    view.figures.forEach(([name, value]) => element(element(figures, "div", "", name), "b", "", value));
    for (const {name, route, summary} of view.people.filter(person => !person.passenger)) {
      const button = Object.assign(element(key, "button"), {type: "button", title: summary, onclick: () => toggle(route)});
      button.style.setProperty("--route", colour(route));
      element(button, "i");
      button.append(name);
    }
    if (mapHost) mapHost.hidden = !view.located;
    if (mapHost && view.located) (map ??= planMap(mapHost, view, toggle)).show(view);
    if (timelineHost) drawTimeline(timelineHost, view.people, openCall);
    pick(picked);
  }

  function clear() {
    map?.remove();
    map = undefined;
    picked = null;
  }

  return {show, pick, openCall, clear};
}

// The picked route stands in the address, so that a link can lead a driver to their own sheet.
widgets.key = (host, view) => {
  let aide = null;
  const sheetOf = (role, route) => document.querySelector(`.sheet[id^="${role}-"][data-route="${route}"]`);
  const shown = planView(document, route => {
    const own = aide !== null && aide === route ? sheetOf("aide", route).id : null;
    aide = null;
    if (own) sheetOf("route", route).classList.add("passed-over");
    host.querySelectorAll("a").forEach(link => link.setAttribute("aria-current", link.hash === `#${own}`));
    if (route !== null || location.hash !== "#not-served") history.replaceState(null, "", route === null ? "#" : `#${own ?? sheetOf("route", route)?.id ?? ""}`);
  });
  const follow = hash => {
    const sheet = document.getElementById(hash.slice(1));
    const route = Number(sheet?.dataset.route || NaN);
    aide = hash.startsWith("#aide-") && sheet ? route : null;
    shown.pick(route);
    sheet?.scrollIntoView();
  };
  const wanted = location.hash;
  shown.show(view);
  for (const {name, route} of view.people.filter(person => person.passenger)) {
    const link = Object.assign(element(host, "a"), {href: `#${sheetOf("aide", route).id}`});
    link.style.setProperty("--route", colour(route));
    element(link, "i");
    link.append(name);
  }
  document.querySelectorAll(".sheet[data-route]").forEach(sheet => sheet.style.setProperty("--route", colour(Number(sheet.dataset.route))));
  follow(wanted);
  addEventListener("hashchange", () => follow(location.hash));
};

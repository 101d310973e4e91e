"use strict";

/** A lane for each person, in their route's colour. A click on a bar opens its stop. */
function drawTimeline(host, people, openCall) {
  const spans = people.flatMap(person => person.spans);
  const first = spans.reduce((least, span) => Math.min(least, span[1]), Infinity);
  const length = spans.reduce((most, span) => Math.max(most, span[2]), -Infinity) - first;
  if (!(length > 0)) return;
  const share = seconds => `${100 * seconds / length}%`;
  const clock = seconds => `${Math.floor(Math.round(seconds / 60) / 60) % 24}:${String(Math.round(seconds / 60) % 60).padStart(2, "0")}`;
  const className = kind => kind.replace(" ", "-");
  const lane = name => {
    const row = element(host, "div", "lane");
    element(row, "span", "", name).title = name;
    return element(row, "div", "track");
  };
  const legend = element(host, "div", "legend");
  for (const kind of new Set(spans.map(span => span[0]))) {
    const entry = element(legend, "span");
    element(element(entry, "span", "track"), "i", className(kind));
    entry.append(kind);
  }
  const axis = lane("");
  const least = length / Math.max(2, axis.clientWidth / 90);
  const step = 60 * ([1, 2, 5, 10, 15, 30].find(minutes => 60 * minutes >= least) ?? 60 * Math.ceil(least / 3600));
  for (let time = Math.ceil(first / step) * step; time < first + length - step / 2; time += step) {
    element(axis, "span", "", clock(time)).style.left = share(time - first);
  }
  for (const {name, route, spans, calls, late} of people) {
    const track = lane(name);
    if (late) element(track.previousSibling, "b", "", late);
    track.parentNode.dataset.route = route;
    track.parentNode.style.setProperty("--route", colour(route));
    for (const [kind, from, to, at] of spans) {
      const call = calls[at];
      const hasRoom = kind === "service" && (to - from) / length * axis.clientWidth > 7 * call.step.length + 4;
      const bar = element(track, "i", className(kind), hasRoom ? call.step : "");
      bar.title = `${clock(from)} to ${clock(to)}, ${kind === "late" ? call.late : kind}: ${call.stop || call.place} ${call.label}`;
      bar.onclick = () => openCall(call);
      Object.assign(bar.style, {left: share(from - first), width: share(to - from)});
    }
  }
}

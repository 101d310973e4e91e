"use strict";

/** Step 3: a lane for each route. It asks for moves, and shows the lanes that it is given. */
function stopBoard(onMove, onChoose) {
  const host = byId("board");
  const [earlier, later, otherLane] = ["earlier", "later", "other-lane"].map(byId);
  let lanes = [], chosen = null, dragged = null;

  function find(stop) {
    const lane = lanes.findIndex(({stops}) => stops.some(({id}) => id === stop));
    return {lane, position: lanes[lane]?.stops.findIndex(({id}) => id === stop)};
  }

  const itemAt = (lane, position) => host.children[lane]?.querySelectorAll("li")[position];

  function choose(stop) {
    chosen = stop;
    const {lane, position} = find(stop);
    const current = itemAt(lane, position);
    host.querySelectorAll("li").forEach((item, index) => {
      item.classList.toggle("chosen", item === current);
      item.tabIndex = (current ? item === current : index === 0) ? 0 : -1;
    });
    earlier.disabled = !(position > 0);
    later.disabled = !(position < lanes[lane]?.stops.length - 1);
    otherLane.disabled = lane < 0 || lanes.length < 2;
    otherLane.replaceChildren(new Option("Move to…", ""), ...lanes.flatMap(({title}, index) => index === lane ? [] : [new Option(title, index)]));
  }

  function shift(stop, byLane, byPosition) {
    const {lane, position} = find(stop);
    if (byLane && lanes[lane + byLane]) onMove({stop, lane: lane + byLane});
    if (byPosition && lanes[lane].stops[position + byPosition]) onMove({stop, lane, position: position + byPosition});
  }

  function onKey(event, stop) {
    const [byLane, byPosition] = {ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0]}[event.key] ?? [];
    if (byLane === undefined) return;
    event.preventDefault();
    if (event.shiftKey) return shift(stop, byLane, byPosition);
    let {lane, position} = find(stop);
    do lane += byLane; while (lanes[lane]?.stops.length === 0);
    itemAt(lane, byLane ? Math.min(position, lanes[lane]?.stops.length - 1) : position + byPosition)?.focus();
  }

  /** A stop that is dropped on a lane's title goes to its best place there. */
  function acceptDrops(section, lane) {
    const target = event => {
      const others = [...section.querySelectorAll("li")].filter((item, at) => lanes[lane].stops[at].id !== dragged);
      const above = others.filter(item => item.getBoundingClientRect().top + item.offsetHeight / 2 < event.clientY).length;
      return event.target.closest("h3") ? {} : {position: above, next: others[above]};
    };
    const unmark = () => host.querySelectorAll(".over, .before").forEach(part => part.classList.remove("over", "before"));
    section.ondragover = event => {
      if (dragged === null) return;
      event.preventDefault();
      unmark();
      section.classList.add("over");
      target(event).next?.classList.add("before");
    };
    section.ondrop = event => {
      if (dragged === null) return;
      event.preventDefault();
      choose(dragged);
      onMove({stop: dragged, lane, position: target(event).position});
    };
    section.ondragend = () => { unmark(); dragged = null; };
  }

  /** Times and steps come from the view, and are left out while the plan cannot be drawn. */
  function show(next, view, isValid) {
    const hadFocus = host.contains(document.activeElement);
    const drivers = view?.people.filter(person => !person.passenger) ?? [];
    const late = new Map(isValid ? view.people.flatMap(person => person.calls).filter(call => call.late).map(call => [call.stop, call.late]) : []);
    const calls = new Map([...view?.skipped ?? [], ...drivers.flatMap(person => person.calls).reverse()].map(call => [call.stop, call]));
    lanes = next;
    dragged = null;
    host.replaceChildren();
    lanes.forEach(({title, stops, skipped}, lane) => {
      const section = element(host, "section");
      if (stops.length && !skipped) section.style.setProperty("--route", colour(lane));
      element(section, "h3", "", title);
      if (isValid && drivers[lane]?.late) element(section, "strong", "", drivers[lane].late);
      const list = element(section, "ol");
      for (const {id, inner} of stops) {
        const call = calls.get(id);
        const item = Object.assign(element(list, "li", inner ? "inner" : ""), {draggable: true,
          onfocus: () => choose(id), onclick: () => call && onChoose(call), onkeydown: event => onKey(event, id),
          ondragstart: event => event.dataTransfer.setData("text/plain", dragged = id)});
        element(item, "b", "", isValid && call?.step || "·");
        element(element(item, "span", "", id + " "), "small", "", call?.label ?? "");
        if (late.has(id)) element(item, "strong", "", late.get(id));
        element(item, "time", "", isValid && call?.arrive || "");
      }
      acceptDrops(section, lane);
    });
    choose(chosen);
    if (hadFocus) host.querySelector(".chosen")?.focus();
  }

  earlier.onclick = () => shift(chosen, 0, -1);
  later.onclick = () => shift(chosen, 0, 1);
  otherLane.onchange = () => onMove({stop: chosen, lane: Number(otherLane.value)});
  return {show};
}

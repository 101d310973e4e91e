"use strict";

// Steps 2 and 4, and the plan that all steps share.
let day = null;
let job = null;

/** What is shown: the server's verdict on a plan, and the result that it came from, if it is unchanged. */
let current = null;
let earlierPlans = [];
let lastValid = null;

/** The last plan that could be drawn: one that is valid, or only late. */
let lastDrawn = null;

/** The last run's result. Its bound holds for every plan of the day. */
let lastResult = null;
let isBusy = false;

/** Whether an offer has changed a setting, so that the day is to be solved once it has been read again. */
let hasTakenOffer = false;

const drawn = planView(byId("plan"));
const board = stopBoard(moveStop, call => drawn.openCall(call));
const figure = value => value.toLocaleString("en", {maximumFractionDigits: Math.abs(value) < 0.1 ? 4 : 2});

function describeCost(objective, bound, isProved) {
  if (objective === null) return "No plan yet.";
  const unit = day.problem !== "fleet" && lastResult?.metrics?.objectiveUnit ? " " + lastResult.metrics.objectiveUnit : "";
  const cost = `${day.problem === "fleet" ? "Cost" : "Objective"} ${figure(objective)}${unit}.`;
  if (isProved) return cost + " Proved: no plan is better.";
  if (bound === null || bound === undefined) return cost;
  const gap = objective > bound ? 100 * (objective - bound) / Math.abs(objective) : 0;
  return `${cost} Proved: no plan is below ${figure(bound)}${unit}, a gap of ${figure(Math.ceil(100 * gap) / 100)}%.`;
}

/** The server may have dropped the day to make room, or may have been started again. */
async function askAboutDay(path, parameters, body) {
  const asked = day;
  const once = () => ask("POST", path, [["day", asked.id], ...parameters], body);
  return once().catch(async fault => {
    if (fault.status !== 404) throw fault;
    asked.id = await asked.sendAgain();
    return once();
  });
}

async function look(plan, move) {
  const asked = day;
  const verdict = await (await askAboutDay("v1/view", [], {result: {plan, metrics: lastResult?.metrics}, move})).json();
  return asked === day ? verdict : null;
}

function refresh() {
  const isRunning = job !== null;
  byId("solving").hidden = !day;
  byId("plan").hidden = !lastDrawn?.view;
  const isBroken = current?.valid === false && !current.view;
  byId("plan").classList.toggle("outdated", isBroken);
  byId("editing").hidden = !current?.lanes;
  byId("sheets").hidden = !current;
  byId("solve").disabled = byId("solve-on").disabled = isRunning;
  byId("stop").disabled = !isRunning;
  byId("clock").hidden = !isRunning;
  byId("undo").disabled = isRunning || !earlierPlans.length;
  byId("board").setAttribute("aria-disabled", isRunning);
  byId("sheets").querySelectorAll("button").forEach(button => button.disabled = isRunning || !current || isBroken);
  say(byId("sheet-faults"), "fault", isBroken ? ["The plan breaks a rule. Undo the move, or solve on from there."]
    : current?.valid === false ? ["The plan is later than the rules allow. The sheets mark what is late."] : []);
}

function display(verdict) {
  current = verdict;
  if (verdict.valid) lastValid = verdict;
  if (verdict.view) lastDrawn = verdict;
  byId("paper").replaceChildren();
  refresh();
  if (verdict.view) drawn.show(verdict.view);
  if (verdict.lanes) board.show(verdict.lanes, lastDrawn?.view, Boolean(verdict.view));
}

function displayEdited(verdict) {
  const change = verdict.objective - lastValid.objective;
  display(verdict);
  byId("status").textContent = verdict.valid
    ? describeCost(verdict.objective, lastResult?.bound, verdict.result?.status === "optimal")
    : verdict.view ? "The plan is later than the rules allow." : "The plan breaks a rule. The map shows the last one that could be driven.";
  const effect = Math.abs(change) < 1e-9 ? "as before" : `${figure(Math.abs(change))} ${change > 0 ? "more" : "less"} than before`;
  say(byId("effect"), verdict.valid ? "" : "fault", verdict.valid
    ? [describeCost(verdict.objective).replace(/\.$/, `, ${effect}.`)] : verdict.violations.map(violation => violation.message));
}

async function moveStop(move) {
  if (isBusy || job !== null) return;
  isBusy = true;
  try {
    const verdict = await look(current.plan, move);
    if (!verdict) return;
    earlierPlans.push(current);
    displayEdited(verdict);
  } catch (fault) {
    say(byId("effect"), "fault", [fault.message]);
  } finally {
    isBusy = false;
  }
}

async function solve(start) {
  const asked = day;
  const limit = byId("limit").value;
  let result, drawing = null, waiting = null, began = null;
  // One picture at a time, and always of the newest plan.
  const draw = plan => {
    waiting = plan;
    drawing ??= (async () => {
      while (waiting && !result) {
        const next = waiting;
        waiting = null;
        const verdict = await look(next).catch(() => null);
        if (verdict && !result) display(verdict);
      }
      drawing = null;
    })();
  };
  const ticker = setInterval(() => byId("clock").value = began === null ? 0 : (performance.now() - began) / (1000 * parseInt(limit)), 200);
  if (current) earlierPlans.push(current);
  job = askAboutDay("v1/jobs", [["time-limit", limit]], {start}).then(response => response.json()).then(({id}) => id);
  byId("columns").open = false;
  [byId("plan-faults"), byId("effect")].forEach(host => host.replaceChildren());
  byId("status").textContent = "Starting…";
  refresh();
  byId("solving").scrollIntoView();
  try {
    await follow(await job, {
      state: ({state}) => {
        began = state === "running" ? performance.now() : null;
        byId("status").textContent = state === "running" ? "Looking for a plan…" : "Waiting for other runs to end…";
      },
      progress: ({objective, bound}) => asked === day && (byId("status").textContent = describeCost(objective, bound)),
      plan: plan => asked === day && draw(plan),
      result: ended => result = ended,
      failure: ({error}) => { throw new Error(error); },
    });
    if (!result) throw new Error("The server has stopped before the end. The plan that is shown is the last that it sent.");
    if (asked === day) await finish(result);
  } catch (fault) {
    if (asked === day) say(byId("plan-faults"), "fault", [fault.message]);
  } finally {
    clearInterval(ticker);
    job = null;
    refresh();
  }
}

async function finish(result) {
  if (!result.plan) {
    byId("status").textContent = result.status === "infeasible" ? "No plan can keep all the rules." : "No plan was found.";
    say(byId("plan-faults"), "fault", [...result.reasons, ...result.warnings]);
    return result.offers?.forEach(showOffer);
  }
  lastResult = result;
  const verdict = await look(result.plan);
  if (!verdict) return;
  display({...verdict, result});
  byId("status").textContent = describeCost(result.objective, result.bound, result.status === "optimal");
  say(byId("plan-faults"), "warning", result.warnings.filter(warning => !day.warnings.includes(warning)));
}

function showOffer({kind, value, summary}) {
  const [setting, action] = kind === "late" ? ["late", value === "any" ? "Allow any lateness" : `Allow ${value} late`] : ["skipCost", "Allow stops to be left out"];
  const offer = element(byId("plan-faults"), "p", "offer controls");
  element(offer, "span", "", summary);
  Object.assign(element(offer, "button", "", action), {type: "button", onclick: () => {
    byId("settings")[setting].value = value;
    byId("settings").dispatchEvent(new Event("change"));
    hasTakenOffer = true;
  }});
}

const stopJob = () => job?.then(id => ask("DELETE", `v1/jobs/${id}`)).catch(() => {});

async function withSheets(format, use) {
  try {
    await use(await askAboutDay("v1/render", [["format", format], ["mark-late", "true"]], {result: current.result ?? {plan: current.plan, metrics: lastResult?.metrics}}));
  } catch (fault) {
    say(byId("sheet-faults"), "fault", [fault.message]);
  }
}

document.querySelectorAll("[data-format]").forEach(button => button.onclick = () => withSheets(button.dataset.format, async response => {
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), {href, download: `${day.name} plan.${button.dataset.format}`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}));

byId("print").onclick = () => withSheets("html", async response => {
  // Only the sheets are parsed. The page's own styles and scripts are not allowed here.
  const sheets = (await response.text()).match(/<section class="sheet".*?<\/section>/gs) ?? [];
  byId("paper").replaceChildren(...new DOMParser().parseFromString(sheets.join(""), "text/html").querySelectorAll(".sheet"));
  print();
});

byId("solve").onclick = () => solve();
byId("solve-on").onclick = () => solve(current.plan);
byId("stop").onclick = stopJob;
byId("undo").onclick = () => displayEdited(earlierPlans.pop());

// A run that nobody watches any more should not hold a core.
addEventListener("pagehide", () => job?.then(id => fetch(`v1/jobs/${id}`,
  {method: "DELETE", keepalive: true, headers: {Authorization: "Bearer " + sessionStorage.getItem("token")}})));

dayReader(next => {
  stopJob();
  [day, current, lastValid, lastDrawn, lastResult, earlierPlans] = [next, null, null, null, null, []];
  drawn.clear();
  ["status", "plan-faults", "effect", "paper"].forEach(id => byId(id).replaceChildren());
  refresh();
  if (next && hasTakenOffer) solve();
  hasTakenOffer = false;
});

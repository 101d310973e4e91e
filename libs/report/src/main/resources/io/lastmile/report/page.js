"use strict";
// Okabe and Ito's colours and a purple, which colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b"];
// Further ones go round the colour wheel by the golden angle.
const colour = index => COLOURS[index] ?? `hsl(${index * 137.5 % 360} 65% 38%)`;
const widgets = {};

/** Users' text only ever becomes a text node. */
function element(parent, tag, className, text) {
  const made = parent.appendChild(document.createElement(tag));
  if (className) made.className = className;
  if (text !== undefined) made.textContent = text;
  return made;
}

/** A figure's size. A time such as "0:30 +1" or a duration such as "1 h 5 min" gives seconds. */
function amountOf(text) {
  const clock = text.match(/^(\d+):(\d\d)(?::(\d\d))?(?: \+(\d+))?$/);
  if (clock) return 86400 * (clock[4] ?? 0) + 3600 * clock[1] + 60 * clock[2] + Number(clock[3] ?? 0);
  const parts = [...text.matchAll(/([\d.]+) (h|min|s)\b/g)].map(([, count, unit]) => count * {h: 3600, min: 60, s: 1}[unit]);
  return parts.length ? (text.startsWith("-") ? -1 : 1) * parts.reduce((sum, part) => sum + part) : parseFloat(text);
}

function makeSortable(table) {
  const heads = [...table.tHead.rows[0].cells];
  const byText = new Intl.Collator(undefined, {numeric: true}).compare;
  heads.forEach((head, column) => head.addEventListener("click", () => {
    const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    heads.forEach(other => other.removeAttribute("aria-sort"));
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const rows = [...table.tBodies[0].rows].sort((first, second) => {
      const [a, b] = [first, second].map(row => row.cells[column].textContent);
      if (!head.classList.contains("figure")) return sign * byText(a, b);
      const [x, y] = [amountOf(a), amountOf(b)];
      return isNaN(x) || isNaN(y) ? isNaN(x) - isNaN(y) : sign * (x - y);
    });
    table.tBodies[0].append(...rows);
  }));
}

function plot(host, chart) {
  const bars = chart.kind === "bars";
  const paths = bars ? uPlot.paths.bars({size: [0.6, 90]}) : chart.kind === "steps" ? uPlot.paths.stepped({align: 1}) : undefined;
  let hue = -1;
  const series = chart.series.map(line => {
    if (!line.dashed) hue++;
    return {label: line.label, stroke: colour(hue), fill: bars ? colour(hue) : undefined, width: 2, paths,
      dash: line.dashed ? [6, 4] : undefined, spanGaps: true, points: {show: chart.kind === "lines"}};
  });
  const xAxis = bars
    ? {splits: () => chart.series[0].x, values: () => chart.names, rotate: -30, grid: {show: false},
      size: 30 + 3.4 * Math.max(...chart.names.map(name => name.length))}
    : {label: chart.xLabel};
  const scales = bars
    ? {x: {time: false, range: [-0.8, chart.names.length - 0.4]}, y: {range: (_, low, high) => [Math.min(0, low), 1.05 * high]}}
    : {x: {time: false}};
  return new uPlot({title: chart.title, width: host.clientWidth, height: bars ? 360 : 320, scales,
    axes: [xAxis, {label: chart.yLabel, size: 64}], legend: {show: !bars}, series: [{label: chart.xLabel}, ...series]},
  uPlot.join(chart.series.map(line => [line.x, line.y])), host);
}

widgets.charts = (host, charts) => {
  let shown;
  const show = index => {
    shown?.destroy();
    shown = plot(host, charts[index]);
  };
  if (charts.length > 1) {
    const menu = element(host, "select");
    menu.setAttribute("aria-label", "Chart");
    charts.forEach(chart => element(menu, "option", "", chart.title));
    menu.addEventListener("change", () => show(menu.selectedIndex));
  }
  show(0);
  addEventListener("resize", () => shown.setSize({width: host.clientWidth, height: shown.height}));
};

addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".scroll table").forEach(makeSortable);
  document.querySelectorAll(".widget").forEach(host => widgets[host.dataset.kind](host, JSON.parse(host.firstChild.textContent)));
});

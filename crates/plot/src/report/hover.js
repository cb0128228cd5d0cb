// Shows the values of the window under the pointer. The page is complete without it.
"use strict";

const data = JSON.parse(document.getElementById("readings").textContent);
const [rule, dot, tip] = ["rule", "dot", "tip"].map((name) => {
  const element = document.createElement("div");
  element.className = `hover ${name}`;
  element.hidden = true;
  return document.body.appendChild(element);
});

// How far to either side the pointer catches a spike, which is too thin to aim at.
const REACH = 3;
const GAP = 14;

function parse(reading) {
  const [index, y, observed, ...test] = reading.split(",");
  const [x, times] = data.windows[index];
  return { x, y: y ? Number(y) : null, times, observed, test };
}

function least(items, cost) {
  return items.reduce((best, item) => (cost(item) < cost(best) ? item : best));
}

function choose(readings, pointer) {
  const across = (reading) => Math.abs(reading.x - pointer.x);
  const near = readings.filter((reading) => reading.y !== null && across(reading) <= REACH);
  const distance = (reading) => Math.hypot(across(reading), reading.y - pointer.y);
  const touched = near.filter((reading) => distance(reading) <= 4 * REACH);
  if (touched.length) return least(touched, distance);
  const held = data.holds ? readings.findLast((reading) => reading.x <= pointer.x) : null;
  return held ?? least(readings, across);
}

function lines({ observed, test }) {
  const [mean, low, high, envelopeLow, envelopeHigh, p] = test;
  const range = (from, to) => (from && to ? `${from} to ${to}` : "");
  const model = [
    ["null mean", mean],
    ["pointwise band", range(low, high)],
    ["global envelope", range(envelopeLow, envelopeHigh)],
    ["pointwise p", p],
  ];
  return [["observed", observed], ...(test.length ? model : [])];
}

function cell(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function place(element, x, y) {
  Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
}

function show(svg, readings, event) {
  const toScreen = svg.getScreenCTM();
  const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
  const reading = choose(readings, pointer);
  const [top, bottom, point] = [data.top, data.bottom, reading.y ?? 0].map((y) =>
    new DOMPoint(reading.x, y).matrixTransform(toScreen),
  );

  rule.hidden = tip.hidden = false;
  dot.hidden = reading.y === null;
  rule.style.height = `${bottom.y - top.y}px`;
  place(rule, top.x, top.y);
  place(dot, point.x, point.y);

  const cells = lines(reading).flatMap(([name, value]) => [
    cell("span", name),
    cell("output", value ? value.replaceAll("-", "−") : "undefined"),
  ]);
  tip.replaceChildren(cell("b", reading.times), ...cells);
  const fitsRight = top.x + GAP + tip.offsetWidth <= document.documentElement.clientWidth;
  const left = fitsRight ? top.x + GAP : top.x - GAP - tip.offsetWidth;
  place(tip, Math.max(0, left), Math.max(0, Math.min(top.y, innerHeight - tip.offsetHeight)));
}

function hide() {
  rule.hidden = dot.hidden = tip.hidden = true;
}

document.querySelectorAll("figure > svg").forEach((svg, index) => {
  if (!data.figures[index].length) return;
  let readings;
  const follow = (event) => show(svg, (readings ??= data.figures[index].map(parse)), event);
  svg.addEventListener("pointerdown", follow);
  svg.addEventListener("pointermove", follow);
  // A finger leaves as soon as it is lifted, before the values can be read.
  svg.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") hide();
  });
});
addEventListener("scroll", hide);

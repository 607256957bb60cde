"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const STATUS = ["certified", "screened", "undecided"];
const MARGIN = { left: 44, top: 34, right: 12, bottom: 8 };
const BEST = -1;

// Viridis for amounts, and blues against orange for classes: both survive colour blindness.
const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const NEUTRAL = [222, 222, 222];
const GAINS = [["higher", [230, 159, 0]], ["equal", NEUTRAL], ["lower by 1", [86, 180, 233]],
               ["lower by 2", [0, 114, 178]], ["lower by 3 or more", [8, 32, 80]]];
const STANDINGS = {
  belowClosed: ["below, and closed", [8, 32, 80]], below: ["below", [0, 114, 178]],
  closed: ["closed", [166, 216, 245]], equal: ["equal", NEUTRAL], above: ["above", [230, 159, 0]],
  unlisted: ["not in the tables", [248, 248, 240]],
  conflict: ["CONFLICT: under an LCD lower bound", [140, 20, 0]],
};

function element(tag, parent, text = "") {
  const node = parent.appendChild(document.createElement(tag));
  node.textContent = text;
  return node;
}

const cells = data.cells.map((row) => {
  const bounds = [];
  for (let i = 5; i < row.length; i += 4) {
    bounds.push({ model: row[i], bound: row[i + 1], status: row[i + 2], lower: row[i + 3] });
  }
  bounds.sort((a, b) => a.model - b.model);
  return { q: row[0], n: row[1], k: row[2], lower: row[3], upper: row[4], bounds };
});
const present = [...new Set(cells.flatMap((c) => c.bounds.map((b) => b.model)))].sort();
const largest = cells.reduce((most, c) => Math.max(most, ...c.bounds.map((b) => b.bound)), 2);

function boundOf(cell, model) {
  if (model !== BEST) return cell.bounds.find((b) => b.model === model);
  return cell.bounds.reduce((a, b) => ((b.bound - a.bound || b.status - a.status) < 0 ? b : a));
}

function ramp(bound) {
  const x = Math.sqrt((bound - 1) / (largest - 1)) * (VIRIDIS.length - 1);
  const i = Math.min(Math.floor(x), VIRIDIS.length - 2);
  return VIRIDIS[i].map((v, c) => Math.round(v + (VIRIDIS[i + 1][c] - v) * (x - i)));
}

function standing(cell, b) {
  const closed = b.status === 0 && b.bound === cell.lower;
  if (b.status !== 1 && b.bound < cell.lower) return STANDINGS.conflict;
  if (b.bound < cell.upper) return closed ? STANDINGS.belowClosed : STANDINGS.below;
  if (closed) return STANDINGS.closed;
  if (!cell.upper) return STANDINGS.unlisted;
  return b.bound === cell.upper ? STANDINGS.equal : STANDINGS.above;
}

// How a cell looks under the current settings, or null if it has no such bound.
function appearance(cell, { view, model, over }) {
  const b = boundOf(cell, model);
  const base = view === "gain" ? boundOf(cell, over) : b;
  if (!b || !base) return null;
  const look = { text: b.bound, doubtful: b.status > 0 || base.status > 0 };
  if (view === "gain") {
    look.text = base.bound - b.bound;
    look.kind = GAINS[Math.max(-1, Math.min(3, look.text)) + 1];
  } else if (view === "comparison") {
    look.kind = standing(cell, b);
  }
  look.colour = look.kind ? look.kind[1] : ramp(b.bound);
  return look;
}

function settings() {
  return { view: byId("view").value, model: Number(byId("model").value),
           over: Number(byId("over").value), zoom: Number(byId("zoom").value) };
}

function showDetails(cell) {
  const panel = byId("details");
  panel.replaceChildren();
  element("h2", panel, `q = ${cell.q}, n = ${cell.n}, k = ${cell.k}`);
  const table = element("table", panel);
  for (const b of cell.bounds) {
    const row = element("tr", table);
    element("th", row, data.models[b.model]);
    element("td", row, b.status === 2 ? `${b.lower}..${b.bound}` : b.bound + (b.status ? "?" : ""));
    element("td", row, STATUS[b.status]);
  }
  if (!data.compared.length) return;
  const best = boundOf(cell, BEST);
  element("p", panel, `Published upper bound: ${cell.upper || "none"}`);
  element("p", panel, `Published LCD lower bound: ${cell.lower || "none"}`);
  element("p", panel, `Our best is ${standing(cell, best)[0]}${best.status ? ", not certified" : ""}.`);
}

// One triangle. Only the lengths and dimensions that occur get a row or a column.
class HeatMap {
  constructor(q) {
    this.cells = cells.filter((c) => c.q === q);
    this.lengths = [...new Set(this.cells.map((c) => c.n))];
    this.dimensions = [...new Set(this.cells.map((c) => c.k))].sort((a, b) => a - b);
    const column = new Map(this.dimensions.map((k, i) => [k, i]));
    const row = new Map(this.lengths.map((n, i) => [n, i]));
    this.grid = this.lengths.map(() => []);
    for (const cell of this.cells) {
      Object.assign(cell, { x: column.get(cell.k), y: row.get(cell.n) });
      this.grid[cell.y][cell.x] = cell;
    }
    const section = element("section", byId("maps"));
    const name = q === 2 ? "Binary" : "Ternary";
    element("h2", section, `${name} (q = ${q})`);
    const frame = Object.assign(element("div", section), { className: "frame" });
    this.canvas = Object.assign(element("canvas", frame), { id: `map-${q}`, tabIndex: 0 });
    this.canvas.setAttribute("role", "application");
    this.canvas.setAttribute("aria-label", `${name} bounds by n and k. Arrow keys choose a cell.`);
    this.cursor = Object.assign(element("div", frame), { className: "cursor", hidden: true });
    this.listen();
  }

  listen() {
    const under = (event) => (this.grid[Math.floor((event.offsetY - MARGIN.top) / this.size)] || [])[
      Math.floor((event.offsetX - MARGIN.left) / this.size)];
    const on = (type, handler) => this.canvas.addEventListener(type, handler);
    on("mousemove", (event) => under(event) && showDetails(under(event)));
    on("mouseleave", () => HeatMap.kept && showDetails(HeatMap.kept));
    on("click", (event) => this.select(under(event)));
    on("focus", () => this.select(this.selected || this.cells[0]));
    on("keydown", (event) => {
      const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1],
                     PageUp: [0, -10], PageDown: [0, 10], Home: [-1e4, 0], End: [1e4, 0] }[event.key];
      if (!step) return;
      event.preventDefault();
      this.move(...step);
      this.cursor.scrollIntoView({ block: "nearest", inline: "nearest" });
    });
  }

  move(dx, dy) {
    const from = this.selected || this.cells[0];
    const y = Math.max(0, Math.min(this.grid.length - 1, from.y + dy));
    const ahead = this.grid[y].filter((c) => !dx || (c.x - from.x) * dx > 0);
    const distance = (c) => Math.abs(c.x - from.x - dx);
    this.select(ahead.sort((a, b) => distance(a) - distance(b))[0]);
  }

  select(cell) {
    if (!cell) return;
    HeatMap.kept = this.selected = cell;
    this.placeCursor();
    showDetails(cell);
  }

  placeCursor() {
    if (!this.selected) return;
    this.cursor.hidden = false;
    Object.assign(this.cursor.style, {
      left: `${MARGIN.left + this.selected.x * this.size}px`, width: `${this.size}px`,
      top: `${MARGIN.top + this.selected.y * this.size}px`, height: `${this.size}px`,
    });
  }

  resize(zoom, room) {
    const columns = this.dimensions.length;
    const fit = Math.floor((room - MARGIN.left - MARGIN.right) / columns);
    // Browsers refuse a much larger canvas.
    const most = Math.floor(8000 / Math.max(columns, this.lengths.length));
    this.size = Math.min(most, zoom || Math.max(2, Math.min(28, fit)));
    const width = MARGIN.left + MARGIN.right + columns * this.size;
    const height = MARGIN.top + MARGIN.bottom + this.lengths.length * this.size;
    const scale = Math.max(width, height) < 2500 ? Math.min(3, Math.ceil(devicePixelRatio)) : 1;
    Object.assign(this.canvas, { width: width * scale, height: height * scale });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = this.canvas.getContext("2d");
    pen.scale(scale, scale);
    return Object.assign(pen, { font: "11px sans-serif", textAlign: "center", textBaseline: "middle" });
  }

  drawAxes(pen) {
    const every = [1, 2, 5, 10, 20, 50].find((step) => step * this.size >= 24);
    const ticks = (values, place) => values.forEach((value, i) => {
      const dense = values.at(-1) - values[0] === values.length - 1;
      if ((dense ? value : i) % every === 0) place(value, (i + 0.5) * this.size);
    });
    pen.fillStyle = "#333";
    pen.fillText("k →", MARGIN.left + 10, 8);
    pen.fillText("n ↓", 10, MARGIN.top - 10);
    ticks(this.dimensions, (k, x) => pen.fillText(k, MARGIN.left + x, MARGIN.top - 9));
    ticks(this.lengths, (n, y) => pen.fillText(n, MARGIN.left - 16, MARGIN.top + y));
  }

  // Returns what it drew, for the legend.
  draw(current, room) {
    const pen = this.resize(current.zoom, room);
    const size = this.size, inner = size - (size >= 8 ? 1 : 0), looks = [];
    this.drawAxes(pen);
    for (const cell of this.cells) {
      const look = appearance(cell, current);
      if (!look) continue;
      looks.push(look);
      const x = MARGIN.left + cell.x * size, y = MARGIN.top + cell.y * size;
      const [r, g, b] = look.colour;
      pen.fillStyle = `rgb(${r},${g},${b})`;
      pen.fillRect(x, y, inner, inner);
      if (size < 20 && !look.doubtful) continue;
      pen.fillStyle = 0.3 * r + 0.59 * g + 0.11 * b > 135 ? "#000" : "#fff";
      if (size >= 20) pen.fillText(look.text + (look.doubtful ? "?" : ""), x + inner / 2, y + size / 2);
      const stroke = size >= 20 ? 7 : inner;
      for (let i = 0; look.doubtful && i < stroke; i++) pen.fillRect(x + i, y + stroke - 1 - i, 1, 1);
    }
    this.placeCursor();
    return looks;
  }
}

function drawLegend(view, looks) {
  const legend = byId("legend");
  legend.replaceChildren();
  const add = (text, colour) => {
    const item = element("li", legend);
    const swatch = Object.assign(element("span", item), { className: "swatch" });
    if (colour) swatch.style.background = `rgb(${colour})`;
    else swatch.classList.add("hatched");
    item.append(text);
  };
  const samples = [0, 0.04, 0.16, 0.36, 0.64, 1].map((x) => Math.round(1 + x * (largest - 1)));
  if (view === "bound") new Set(samples).forEach((d) => add(`d ≤ ${d}`, ramp(d)));
  for (const kind of view === "gain" ? GAINS : Object.values(STANDINGS)) {
    const count = looks.filter((look) => look.kind === kind).length;
    if (count) add(`${kind[0]} (${count})`, kind[1]);
  }
  const doubtful = looks.filter((look) => look.doubtful).length;
  if (doubtful) add(`not certified (${doubtful})`);
}

const maps = [2, 3].filter((q) => cells.some((c) => c.q === q)).map((q) => new HeatMap(q));

function redraw() {
  const current = settings(), width = byId("maps").clientWidth;
  const share = (width - 20) / maps.length;
  const room = maps.every((map) => share > 4 * map.dimensions.length + 200) ? share : width;
  byId("over-label").hidden = current.view !== "gain";
  drawLegend(current.view, maps.flatMap((map) => map.draw(current, room)));
}

function start() {
  const all = cells.flatMap((c) => c.bounds);
  const counts = STATUS.map((name, s) => `${all.filter((b) => b.status === s).length} ${name}`);
  const conflicts = cells.filter((c) => c.bounds.some((b) => standing(c, b) === STANDINGS.conflict));
  document.title = `${data.title}: LCD code bounds`;
  byId("title").textContent = data.title;
  byId("totals").textContent = `${cells.length} cells. Bounds: ${counts.join(", ")}.`;
  if (conflicts.length) {
    element("strong", byId("totals"), ` CONFLICT: ${conflicts.length} cells are under an LCD lower bound.`);
  }
  for (const file of data.compared) {
    element("p", byId("sources"),
            `Compared with ${file.path}, a table for ${file.lcd ? "LCD" : "all linear"} codes.`);
  }
  element("p", byId("sources"), `Computed by lcdlp ${data.version}. The Gauss-phase LP is due to ` +
          "Ming-Hsuan Kang and Maosheng Xiong. The command lcdlp verify checks the certificates.");
  byId("model").add(new Option("the best in each cell", BEST));
  for (const id of ["model", "over"]) present.forEach((m) => byId(id).add(new Option(data.models[m], m)));
  byId("view").options[1].disabled = present.length < 2;
  byId("view").options[2].disabled = !data.compared.length;
  byId("controls").addEventListener("change", redraw);
  addEventListener("resize", redraw);
  redraw();
}

start();

// One triangle. Only the lengths and dimensions that occur get a row or a column.
const AXIS = { left: 36, top: 20 };

class HeatMap {
  constructor(q) {
    this.q = q;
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
    this.name = `${ALPHABETS[q]} (q = ${q})`;
    element("h2", section, this.name);
    const frame = Object.assign(element("div", section), { className: "frame" });
    element("div", frame, "n \\ k").className = "corner";
    this.top = Object.assign(element("canvas", frame), { className: "top" });
    this.left = Object.assign(element("canvas", frame), { className: "left" });
    const field = Object.assign(element("div", frame), { className: "field" });
    this.canvas = Object.assign(element("canvas", field), { id: `map-${q}`, tabIndex: 0 });
    this.canvas.setAttribute("role", "application");
    this.canvas.setAttribute("aria-label", `${this.name}, by n and k. Arrow keys choose a cell.`);
    this.cursor = Object.assign(element("div", field), { className: "cursor", hidden: true });
    this.listen();
  }

  listen() {
    const under = (event) => (this.grid[Math.floor(event.offsetY / this.size)] || [])[
      Math.floor(event.offsetX / this.width)];
    const on = (type, handler) => this.canvas.addEventListener(type, handler);
    on("mousemove", (event) => under(event) && showDetails(under(event)));
    on("mouseleave", () => HeatMap.kept && showDetails(HeatMap.kept));
    on("click", (event) => this.select(under(event)));
    on("focus", () => this.canvas.matches(":focus-visible") && this.select(this.selected || this.cells[0]));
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
    history.replaceState(null, "", `#${[cell.q, cell.n, cell.k]}`);
    this.placeCursor();
    showDetails(cell);
  }

  placeCursor() {
    if (!this.selected) return;
    this.cursor.hidden = false;
    Object.assign(this.cursor.style, {
      left: `${this.selected.x * this.width}px`, width: `${this.width}px`,
      top: `${this.selected.y * this.size}px`, height: `${this.size}px`,
    });
  }

  // A cell is `size` high and `width` wide. Browsers refuse a much larger canvas.
  measure({ view, zoom }, room) {
    const columns = this.dimensions.length, share = (room - AXIS.left - 16) / columns;
    const stretch = view === "ranges" && (zoom || share / 2.1) >= 18 ? 2.1 : 1; // for a range's two numbers
    const fit = Math.floor(share / stretch);
    const most = Math.floor(8000 / Math.max(columns, this.lengths.length));
    this.size = Math.min(most, zoom || Math.max(2, Math.min(28, fit)));
    this.width = Math.ceil(this.size * stretch);
  }

  static pen(canvas, width, height) {
    const scale = Math.max(width, height) < 2500 ? Math.min(3, Math.ceil(devicePixelRatio)) : 1;
    Object.assign(canvas, { width: width * scale, height: height * scale });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = canvas.getContext("2d");
    pen.scale(scale, scale);
    Object.assign(pen, { font: "11px sans-serif", textAlign: "center", textBaseline: "middle" });
    let last;
    const paint = (colour) => {
      if (colour !== last) pen.fillStyle = last = colour;
      return pen;
    };
    return { box: (colour, ...place) => paint(colour).fillRect(...place),
             text: (colour, ...words) => paint(colour).fillText(...words) };
  }

  static ticks(values, step, place) {
    const every = [1, 2, 5, 10, 20, 50].find((count) => count * step >= 20);
    const dense = values.at(-1) - values[0] === values.length - 1;
    values.forEach((value, i) => (dense ? value : i) % every === 0 && place(value, (i + 0.5) * step));
  }

  // Paints with any pens, on the page or into a file. Returns the looks, for the legend.
  paint(current, top, left, pen) {
    const { size, width } = this, gap = size >= 8 ? 1 : 0, looks = [];
    HeatMap.ticks(this.dimensions, width, (k, x) => top.text("#333", k, x, AXIS.top / 2));
    HeatMap.ticks(this.lengths, size, (n, y) => left.text("#333", n, AXIS.left / 2, y));
    for (const cell of this.cells) {
      const look = appearance(cell, current);
      if (!look) continue;
      looks.push(look);
      const x = cell.x * width, y = cell.y * size, ink = inkOn(look.colour);
      const stroke = size >= 18 ? 7 : size - gap, dot = Math.ceil(size / 8);
      pen.box(`rgb(${look.colour})`, x, y, width - gap, size - gap);
      if (size >= 18) pen.text(ink, labelOf(look), x + (width - gap) / 2, y + size / 2);
      if (look.closed) pen.box(ink, x + 1, y + 1, dot, dot);
      for (let i = 0; look.doubtful && i < stroke; i++) pen.box(ink, x + i, y + stroke - 1 - i, 1, 1);
    }
    return looks;
  }

  extent() {
    return [this.dimensions.length * this.width, this.lengths.length * this.size];
  }

  draw(current, room) {
    this.measure(current, room);
    const [width, height] = this.extent();
    this.placeCursor();
    return this.paint(current, HeatMap.pen(this.top, width, AXIS.top),
                      HeatMap.pen(this.left, AXIS.left, height), HeatMap.pen(this.canvas, width, height));
  }
}

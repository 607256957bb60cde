// The page: its controls, its legend and its start.
const MOST_CELLS_WITH_NUMBERS = 10000; // at the start: more take seconds to draw

function settings() {
  return { view: byId("view").value, model: Number(byId("model").value),
           over: Number(byId("over").value), zoom: Number(byId("zoom").value) };
}

function drawLegend(view, looks) {
  byId("legend").replaceChildren();
  for (const [text, colour] of legendOf(view, looks)) {
    const swatch = element("span", element("li", byId("legend")));
    swatch.className = `swatch ${Array.isArray(colour) ? "" : colour}`;
    if (Array.isArray(colour)) swatch.style.background = `rgb(${colour})`;
    swatch.after(text);
  }
}

const maps = [2, 3, 4].filter((q) => cells.some((c) => c.q === q)).map((q) => new HeatMap(q));

function redraw() {
  const current = settings(), width = byId("maps").clientWidth;
  const share = (width - 20) / maps.length;
  const room = !current.zoom && maps.every((map) => share > 4 * map.dimensions.length + 200) ? share : width;
  byId("meaning").textContent = VIEWS[current.view];
  byId("over-label").hidden = current.view !== "gain";
  drawLegend(current.view, maps.flatMap((map) => map.draw(current, room)));
}

// Without q, it is the alphabet of the cell that was chosen last.
function goTo(text) {
  const numbers = (text.match(/\d+/g) || []).map(Number);
  if (numbers.length === 2) numbers.unshift((HeatMap.kept || cells[0] || {}).q);
  const [q, n, k, ...more] = numbers;
  const cell = !more.length && cells.find((c) => c.q === q && c.n === n && c.k === k);
  const map = maps.find((m) => m.q === q);
  byId("missing").textContent = cell ? "" : "No such cell here. Give n and k, or q, n and k, as in 2 45 9.";
  if (!cell) return;
  map.select(cell);
  map.cursor.scrollIntoView({ block: "center", inline: "center" });
}

function describeSources() {
  const all = cells.flatMap((c) => c.entries);
  const counts = STATUS.map((name, s) => `${all.filter((b) => b.status === s).length} ${name}`)
    .filter((text, s) => s === CERTIFIED || !text.startsWith("0"));
  const conflicts = cells.filter((c) => c.bounds.some((b) => standing(c, b) === STANDINGS.conflict));
  document.title = `${data.title}: LCD code bounds`;
  byId("title").textContent = data.title;
  byId("totals").textContent = `${cells.length} cells. Bounds: ${counts.join(", ")}.`;
  if (conflicts.length) {
    element("strong", byId("totals"), ` CONFLICT: ${conflicts.length} cells are under an LCD lower bound.`);
  }
  for (const file of data.compared) {
    element("p", byId("sources"),
            `Compared with ${file.name}, a table for ${file.lcd ? "LCD" : "all linear"} codes.`);
  }
  element("p", byId("sources"), `Computed by lcdlp ${data.version}. The Gauss-phase LP is due to ` +
          "Ming-Hsuan Kang and Maosheng Xiong. The command lcdlp verify checks the proofs.");
  if (!data.folder) element("p", byId("sources"), "This table's values were verified when it was made.");
}

function chooseView() {
  const offered = { ranges: cells.some((c) => c.code), comparison: data.compared.length > 0,
                    gain: present.length > 1, bound: present.length > 0 };
  for (const option of byId("view").options) option.disabled = !offered[option.value];
  byId("view").value = Object.keys(offered).find((view) => offered[view]) || "bound";
  if (offered.ranges && cells.length <= MOST_CELLS_WITH_NUMBERS) byId("zoom").value = "20";
}

function start() {
  describeSources();
  for (const name of present.map((m) => data.models[m])) {
    element("dt", byId("models"), name);
    element("dd", byId("models"), MODELS[name]);
  }
  byId("model").add(new Option("the best in each cell", BEST));
  for (const id of ["model", "over"]) present.forEach((m) => byId(id).add(new Option(data.models[m], m)));
  chooseView();
  byId("controls").addEventListener("change", (event) => event.target !== byId("goto") && redraw());
  byId("goto").addEventListener("change", () => goTo(byId("goto").value));
  byId("save").addEventListener("click", () => savePicture(maps, settings()));
  addEventListener("hashchange", () => goTo(location.hash));
  addEventListener("resize", redraw);
  redraw();
  if (location.hash) goTo(location.hash);
}

start();

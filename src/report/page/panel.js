// What is known of one cell, and why.
function describeRange(panel, cell) {
  const { low, high, by, text } = rangeOf(cell, BEST);
  const reason = by ? `the model ${data.models[by.model]}` : "Griesmer's bound";
  if (cell.code) element("p", panel, `d = ${text}: ${low === high ? "settled" : "not settled here"}.`);
  element("p", panel, `d ≤ ${high} by ${reason}.`);
}

// By the number of the rule, for a cell that has no stored code of its own.
function describeRule(panel, cell) {
  const reasons = ["", "", "the whole space", "the code whose words sum to zero",
                   "adding a zero column to a shorter code", "taking an LCD subcode of a larger code",
                   "appending a simplex code to a shorter code", "counting, which comes with no matrix"];
  if (!reasons[cell.rule]) return;
  const line = element("p", panel, `d ≥ ${cell.code} by ${reasons[cell.rule]}. `);
  if (cell.rule === reasons.length - 1) return;
  line.append("Its matrix: ");
  element("code", line, `${commandFor("export", cell)} --format matrix`);
}

const commandFor = (name, { q, n, k }) => ["lcdlp", name, data.folder, q, n, k].filter(Boolean).join(" ");

function describePublished(panel, cell) {
  const from = (value, file) => (value ? `${value}, from ${data.compared[file].name}` : "none");
  const best = boundOf(cell, BEST);
  element("p", panel, `Published upper bound: ${from(cell.upper, cell.upperFile)}`);
  element("p", panel, `Published LCD lower bound: ${from(cell.lower, cell.lowerFile)}`);
  if (best) element("p", panel, `Our best upper bound is ${standing(cell, best)[0]}.`);
}

function describeCode(panel, cell, [method, ...rows]) {
  element("p", panel, `d ≥ ${cell.code} by this generator matrix (${method}). `);
  const button = Object.assign(element("button", panel.lastChild, "Copy"), { id: "copy" });
  const matrix = Object.assign(element("pre", panel, rows.join("\n")), { id: "matrix" });
  button.addEventListener("click", () => {
    getSelection().selectAllChildren(matrix);
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  });
}

function showDetails(cell) {
  const panel = byId("details"), name = [cell.q, cell.n, cell.k];
  panel.replaceChildren();
  element("a", element("h2", panel), `q = ${cell.q}, n = ${cell.n}, k = ${cell.k}`).href = `#${name}`;
  describeRange(panel, cell);
  const table = element("table", panel);
  for (const b of cell.entries) {
    const row = element("tr", table);
    element("th", row, data.models[b.model]).title = MODELS[data.models[b.model]];
    element("td", row, [b.bound, `${b.bound}?`, `${b.lower}..${b.bound}`, `${b.bound}*`][b.status]);
    element("td", row, STATUS[b.status]);
  }
  if (data.compared.length) describePublished(panel, cell);
  element("code", element("p", panel, "The proof: "), commandFor("show", cell));
  if (data.codes[name]) describeCode(panel, cell, data.codes[name]);
  else describeRule(panel, cell);
  if (cell.q === 4 && cell.code) {
    element("p", panel, "It gives an entanglement-assisted quantum code " +
                        `[[${cell.n},${cell.k},${cell.code};${cell.n - cell.k}]].`);
  }
}

// What is known of one cell, and why. `linkTo` gives the address of a cell under the current settings.
function commandFor(name, { q, n, k }, ...options) {
  return ["lcdlp", name, data.folder, q, n, k, data.overShipped && "--with-shipped", ...options]
    .filter(Boolean).join(" ");
}

function appendCell(line, { q, n, k }, linkTo) {
  const cell = findCell(q, n, k);
  if (cell) element("a", line, `(${n}, ${k})`).href = linkTo(cell);
  else line.append(`(${n}, ${k})`);
  return cell;
}

// It names the cell one step back, and the one that the steps start from.
function describeRule(line, cell, linkTo) {
  line.append(`${RULES[cell.pattern.codeRule]}, from the code of `);
  const source = appendCell(line, sourceOf(cell), linkTo);
  let root = source;
  while (root && sourceOf(root)) root = findCell(cell.q, sourceOf(root).n, sourceOf(root).k);
  if (!root || root === source) return;
  line.append(", which goes back to ");
  appendCell(line, root, linkTo);
}

function describeLower(panel, cell, linkTo) {
  const { rule, codeRule, shortfall } = cell.pattern, [method] = data.codes[nameOf(cell)] || [];
  if (rule === COUNTING) {
    element("p", panel, `d ≥ ${cell.low} by the Gilbert–Varshamov argument, which gives no matrix.`);
  }
  if (!codeRule) return;
  const line = element("p", panel, `d ≥ ${cell.low - shortfall} by `);
  if (sourceOf(cell)) describeRule(line, cell, linkTo);
  else line.append(RULES[codeRule] + (codeRule === STORED && method ? `: ${method}` : ""));
  line.append(".");
}

function describeMatrix(panel, cell) {
  const [, ...rows] = data.codes[nameOf(cell)] || [];
  const line = element("p", panel, "Its generator matrix: ");
  if (rows.length) {
    const button = Object.assign(element("button", line, "Copy"), { id: "copy" });
    const matrix = Object.assign(element("pre", panel, rows.join("\n")), { id: "matrix" });
    button.addEventListener("click", () => {
      getSelection().selectAllChildren(matrix);
      button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
    });
  } else {
    const best = cell.pattern.shortfall > 0 && "--best-code";
    element("code", line, commandFor("export", cell, "--format matrix", best));
  }
  if (cell.q === 4) {
    element("p", panel, "The digits 2 and 3 stand for ω and ω² = ω + 1 in GF(4). The cell gives an " +
                        `entanglement-assisted quantum code [[${cell.n},${cell.k},${cell.low};${cell.n - cell.k}]].`);
  }
}

function describePublished(panel, cell) {
  const tell = (side, value, file, gain) => element("p", panel, value
    ? `Published ${side} bound: ${value}, from ${data.compared[file].name}: ${standing(cell, value, gain)[0]}.`
    : `Published ${side} bound: none.`);
  tell("upper", cell.upper, cell.upperFile, cell.upper - cell.high);
  tell("LCD lower", cell.lower, cell.lowerFile, cell.low - cell.lower);
}

function describeModels(panel, cell) {
  const table = element("table", panel);
  for (const { model, status, bound, doubt } of cell.pattern.entries.map((b) => entryAt(cell, b))) {
    const row = element("tr", table);
    element("th", row, data.models[model]).title = MODELS[data.models[model]];
    element("td", row, [bound, `${bound}?`, `${bound - doubt}..${bound}`, `${bound}*`][status]);
    element("td", row, STATUS[status]);
  }
}

function showDetails(cell, { view, model }, linkTo) {
  const panel = byId("details"), { rule, by, codeRule } = cell.pattern;
  const named = VIEWS[view].hasModel && model !== BEST && boundOf(cell, model);
  panel.replaceChildren();
  element("a", element("h2", panel), `q = ${cell.q}, n = ${cell.n}, k = ${cell.k}`).href = linkTo(cell);
  if (rule) {
    const verdict = cell.low === cell.high ? "settled" : "not settled here";
    element("p", panel, `d = ${rangeText(cell.low, cell.high)}: ${verdict}.`);
  }
  describeLower(panel, cell, linkTo);
  element("p", panel, `d ≤ ${cell.high} by ${by === GRIESMER ? "" : "the model "}${UPPER_REASONS[by + 1][0]}.`);
  describeModels(panel, cell);
  if (data.compared.length) describePublished(panel, cell);
  element("code", element("p", panel, "The proof: "),
          commandFor("show", cell, named && `--models ${data.models[model]}`));
  if (codeRule) describeMatrix(panel, cell);
  panel.scrollTop = 0;
}

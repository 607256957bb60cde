// The table's cells, and how each looks. The scripts of this folder are joined into one.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const STATUS = ["certified", "screened", "undecided", "conditional"];
const [CERTIFIED, SCREENED, , CONDITIONAL] = STATUS.keys();
const BEST = -1;
const ALPHABETS = { 2: "Binary", 3: "Ternary", 4: "Quaternary Hermitian" };
const MODELS = {
  counting: "Delsarte's LP, and that no word is in both the code and its dual",
  "gauss-no-selector": "the Gauss-phase LP, without its equation for the all-one word",
  gauss: "Kang and Xiong's Gauss-phase LP",
  projection: "the Gauss-phase LP, with inequalities from the projection onto the code (not refereed)",
  joint: "the LP on pairs of words",
  "joint-gauss": "the LP on pairs of words, with Gauss phases",
  linear: "Delsarte's LP and shorter codes, for all linear codes",
  "linear-split": "as linear, with LPs that split the places into two blocks",
  residual: "the projection LP, after shorter codes have excluded some weights",
  split: "as residual, with LPs that split the places into two blocks",
  dimension: "rests on an enumeration of the weights that a code of small dimension can have",
  "linear-exhaustive": "rests on a classification, for all linear codes",
  exhaustive: "rests on a classification: an enumeration of all codes up to equivalence",
};
const VIEWS = {
  ranges: "A cell shows the largest minimum distance d of an LCD code of length n and dimension k, or " +
          "the range in which it lies. It is settled if a code meets the upper bound.",
  bound: "A cell shows an upper bound on the minimum distance d of every LCD code of length n and dimension k.",
  gain: "A cell shows by how much the first model's upper bound on d is below the second's.",
  comparison: "A cell shows our upper bound on d. Its colour compares that with the published upper bound.",
};

// Viridis for amounts, and blues against orange for classes: both survive colour blindness.
const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const NEUTRAL = [222, 222, 222];
const GAINS = [["higher", [230, 159, 0]], ["equal", NEUTRAL], ["lower by 1", [86, 180, 233]],
               ["lower by 2", [0, 114, 178]], ["lower by 3 or more", [8, 32, 80]]];
const GAPS = [["settled", [0, 114, 178]], ["a gap of 1", [166, 216, 245]], ["a gap of 2", [250, 226, 165]],
              ["a gap of 3 or more", [230, 159, 0]], ["no code stored", NEUTRAL]];
const STANDINGS = {
  below: ["below", [0, 114, 178]], equal: ["equal", NEUTRAL], above: ["above", [230, 159, 0]],
  unlisted: ["not in the tables", [248, 248, 240]], doubtful: ["uncertified", [200, 180, 220]],
  conflict: ["CONFLICT: under an LCD lower bound", [140, 20, 0]],
};

function element(tag, parent, text = "") {
  const node = parent.appendChild(document.createElement(tag));
  node.textContent = text;
  return node;
}

const cells = data.cells.map((fields) => {
  const [q, n, k, code, rule, griesmer, lower, upper, lowerFile, upperFile, ...rest] = fields;
  const entries = [];
  for (let i = 0; i < rest.length; i += 4) {
    entries.push({ model: rest[i], bound: rest[i + 1], status: rest[i + 2], lower: rest[i + 3] });
  }
  entries.sort((a, b) => a.model - b.model || a.status - b.status);
  const bounds = entries.filter((b) => b.status !== CONDITIONAL);
  return { q, n, k, code, rule, griesmer, lower, upper, lowerFile, upperFile, entries, bounds };
});
const present = [...new Set(cells.flatMap((c) => c.bounds.map((b) => b.model)))].sort((a, b) => a - b);
const largest = cells.reduce((most, c) => Math.max(most, ...c.bounds.map((b) => b.bound)), 2);

function boundOf(cell, model) {
  if (model !== BEST) return cell.bounds.find((b) => b.model === model);
  return cell.bounds.reduce((a, b) => ((b.bound - a.bound || b.status - a.status) < 0 ? b : a),
                            cell.bounds[0]);
}

// Only what is proved counts. Without a model's bound, the upper end is Griesmer's.
function rangeOf(cell, model) {
  const proved = cell.bounds.filter((b) => b.status !== SCREENED && [BEST, b.model].includes(model));
  const low = Math.max(1, cell.code), high = Math.min(cell.griesmer, ...proved.map((b) => b.bound));
  return { low, high, by: proved.find((b) => b.bound === high),
           text: low === high ? `${low}` : `${low}–${high}` };
}

function ramp(bound) {
  const x = Math.sqrt((bound - 1) / (largest - 1)) * (VIRIDIS.length - 1);
  const i = Math.min(Math.floor(x), VIRIDIS.length - 2);
  return VIRIDIS[i].map((v, c) => Math.round(v + (VIRIDIS[i + 1][c] - v) * (x - i)));
}

function standing(cell, b) {
  if (b.status !== SCREENED && b.bound < cell.lower) return STANDINGS.conflict;
  if (b.status !== CERTIFIED) return STANDINGS.doubtful;
  if (!cell.upper) return STANDINGS.unlisted;
  return [STANDINGS.below, STANDINGS.equal, STANDINGS.above][Math.sign(b.bound - cell.upper) + 1];
}

function appearanceOfRange(cell, model) {
  const { low, high, text } = rangeOf(cell, model), known = cell.code || low === high;
  const kind = low > high ? STANDINGS.conflict : GAPS[known ? Math.min(3, high - low) : 4];
  return { text: known ? text : `≤${high}`, kind, colour: kind[1] };
}

// How a cell looks under the current settings, or null if it has no such bound.
function appearance(cell, { view, model, over }) {
  if (view === "ranges") return appearanceOfRange(cell, model);
  const b = boundOf(cell, model);
  const base = view === "gain" ? boundOf(cell, over) : b;
  if (!b || !base) return null;
  const look = { text: b.bound, doubtful: b.status > 0 || base.status > 0 };
  if (view === "gain") {
    look.text = base.bound - b.bound;
    look.kind = GAINS[Math.max(-1, Math.min(3, look.text)) + 1];
  } else if (view === "comparison") {
    look.kind = standing(cell, b);
    look.closed = b.status === CERTIFIED && b.bound === cell.lower;
  }
  look.colour = look.kind ? look.kind[1] : ramp(b.bound);
  return look;
}

const inkOn = ([r, g, b]) => (0.3 * r + 0.59 * g + 0.11 * b > 135 ? "#000" : "#fff");
const labelOf = (look) => look.text + (look.doubtful ? "?" : "");

// [text, colour] for each class that occurs. The counts are those of lcdlp table.
function legendOf(view, looks) {
  const count = (test) => looks.filter(test).length;
  const samples = [0, 0.04, 0.16, 0.36, 0.64, 1].map((x) => Math.round(1 + x * (largest - 1)));
  const scale = view === "bound" ? [...new Set(samples)].map((d) => [`d ≤ ${d}`, ramp(d)]) : [];
  const classes = [...GAPS, ...GAINS, ...Object.values(STANDINGS)]
    .map((kind) => [...kind, count((look) => look.kind === kind)]);
  classes.push(["dot: meets a published LCD lower bound", "dotted", count((look) => look.closed)],
               ["not certified", "hatched", count((look) => look.doubtful)]);
  return [...scale, ...classes.filter((c) => c[2]).map((c) => [`${c[0]} (${c[2]})`, c[1]])];
}

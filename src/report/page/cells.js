// The table's cells, as html.c writes them. The scripts of this folder are joined into one.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const STATUS = ["certified", "screened", "undecided", "conditional"];
const [CERTIFIED, SCREENED, , CONDITIONAL] = STATUS.keys();
const RULES = ["no code", "a stored code", "the whole space", "the words with the sum 0", "a zero column",
               "an LCD subcode", "a simplex code", "a parity column", "Gilbert–Varshamov"];
const [, STORED, , , ZERO_COLUMN, SUBCODE, , PARITY, COUNTING] = RULES.keys();
const BEST = -1, GRIESMER = -1;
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

function element(tag, parent, text = "") {
  const node = parent.appendChild(document.createElement(tag));
  node.textContent = text;
  return node;
}

const patterns = data.patterns.map(([rule, shortfall, codeRule, added, by, improved, ...rest]) => {
  const entries = [];
  for (let i = 0; i < rest.length; i += 4) {
    entries.push({ model: rest[i], status: rest[i + 1], above: rest[i + 2], doubt: rest[i + 3] });
  }
  entries.sort((a, b) => a.model - b.model || a.status - b.status);
  return { rule, shortfall, codeRule, added, by, improved, entries };
});

// `low` and `high` are the ends of the range, and `lower` and `upper` the published bounds.
const cells = data.rows.flatMap(([q, n, ...row]) => row.map(
  ([k, low, high, pattern, lower = 0, upper = 0, lowerFile, upperFile]) => (
    { q, n, k, low, high, pattern: patterns[pattern], lower, upper, lowerFile, upperFile })));
const present = [...new Set(patterns.flatMap((p) => p.entries.map((b) => b.model)))].sort((a, b) => a - b);

const findCell = (q, n, k) => cells.find((c) => c.n === n && c.k === k && c.q === q);
const nameOf = ({ q, n, k }) => `${q},${n},${k}`;
const entryAt = (cell, b) => b && { ...b, bound: cell.high + b.above };

function boundOf(cell, model) {
  const bounds = cell.pattern.entries.filter((b) => b.status !== CONDITIONAL);
  if (model !== BEST) return entryAt(cell, bounds.find((b) => b.model === model));
  return entryAt(cell, bounds.reduce((a, b) => ((b.above - a.above || b.status - a.status) < 0 ? b : a),
                                     bounds[0]));
}

// The cell whose code a rule starts from, as its parameters, or null.
function sourceOf({ q, n, k, pattern: { codeRule, added } }) {
  if (codeRule < ZERO_COLUMN || codeRule > PARITY) return null;
  return { q, n: n - added, k: k + (codeRule === SUBCODE) };
}

const isConflict = (c) => c.high < c.lower || c.low > c.high || (c.upper > 0 && c.low > c.upper);

// How a cell looks in each view. Viridis for amounts, and blues against orange for classes: both
// survive colour blindness.
const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const NEUTRAL = [222, 222, 222], BLUE = [0, 114, 178], SKY = [86, 180, 233], ORANGE = [230, 159, 0];
const NAVY = [8, 32, 80];
const PALETTE = [NEUTRAL, BLUE, [0, 158, 115], [240, 228, 66], SKY, [204, 121, 167], [213, 94, 0], NAVY,
                 ORANGE, [120, 120, 120], [150, 210, 180], [110, 60, 140], [140, 90, 30], [0, 0, 0]];
const GAINS = [["higher", ORANGE], ["equal", NEUTRAL], ["lower by 1", SKY], ["lower by 2", BLUE],
               ["lower by 3 or more", NAVY]];
// Each class reaches twice as far as the one before.
const GAPS = [["settled", BLUE], ["a gap of 1", [166, 216, 245]], ["2", [255, 243, 196]],
              ["3 or 4", [253, 212, 120]], ["5 to 8", ORANGE], ["9 to 16", [200, 95, 10]],
              ["17 to 32", [140, 55, 20]], ["33 or more", [70, 25, 15]]];
const NO_CODE = ["no code stored", NEUTRAL];
const LOWER_REASONS = RULES.map((name, i) => [name, PALETTE[i]]);
const UPPER_REASONS = ["Griesmer's bound", ...data.models].map((name, i) => [name, PALETTE[i]]);
const NOVELTIES = [["as shipped", NEUTRAL], ["a better code", ORANGE], ["a better upper bound", BLUE],
                   ["both better", NAVY]];
const STANDINGS = {
  below: ["ours is better", BLUE], equal: ["equal", NEUTRAL], above: ["the published one is better", ORANGE],
  unlisted: ["not in the tables", [248, 248, 240]], doubtful: ["uncertified", [200, 180, 220]],
  conflict: ["CONFLICT", [200, 0, 80]],
};
const KINDS = [...GAPS, NO_CODE, ...GAINS, ...LOWER_REASONS, ...UPPER_REASONS, ...NOVELTIES,
               ...Object.values(STANDINGS)];
const largest = cells.reduce((most, c) => Math.max(most, c.high), 2);
const rangeText = (low, high) => (low === high ? `${low}` : `${low}–${high}`);

function ramp(bound) {
  const x = Math.min(1, Math.sqrt((bound - 1) / (largest - 1))) * (VIRIDIS.length - 1);
  const i = Math.min(Math.floor(x), VIRIDIS.length - 2);
  return VIRIDIS[i].map((v, c) => Math.round(v + (VIRIDIS[i + 1][c] - v) * (x - i)));
}

// `gain` is by how much our bound is better than the published one, if there is one.
function standing(cell, published, gain) {
  if (isConflict(cell)) return STANDINGS.conflict;
  if (!published) return STANDINGS.unlisted;
  return [STANDINGS.above, STANDINGS.equal, STANDINGS.below][Math.sign(gain) + 1];
}

// With one model chosen, the upper end is that model's own, and only a proved one counts.
function lookOfRange(cell, { model }) {
  const own = model === BEST ? { bound: cell.high } : boundOf(cell, model);
  if (!own || own.status === SCREENED) return null;
  const gap = own.bound - cell.low;
  if (gap && !cell.pattern.rule) return { text: `≤${own.bound}`, kind: NO_CODE };
  const kind = gap > 0 ? GAPS[Math.min(GAPS.length - 1, 1 + Math.ceil(Math.log2(gap)))] : GAPS[0];
  return { text: rangeText(cell.low, own.bound), kind: gap < 0 ? STANDINGS.conflict : kind };
}

function lookOfBound(cell, { model }) {
  const b = boundOf(cell, model);
  return b && { text: b.bound, doubtful: b.status > 0, colour: ramp(b.bound) };
}

function lookOfGain(cell, { model, over }) {
  const b = boundOf(cell, model), base = boundOf(cell, over);
  return b && base && { text: base.bound - b.bound, doubtful: b.status > 0 || base.status > 0,
                        kind: GAINS[Math.max(-1, Math.min(3, base.bound - b.bound)) + 1] };
}

function lookOfComparison(cell, { model }) {
  const b = boundOf(cell, model);
  return b && { text: b.bound, doubtful: b.status > 0, closed: !b.status && b.bound === cell.lower,
                kind: b.status && !isConflict(cell) ? STANDINGS.doubtful
                                                    : standing(cell, cell.upper, cell.upper - b.bound) };
}

const hasCodes = patterns.some((p) => p.rule);

// The page opens on the first that is offered. A look is null where the cell has no such bound.
const VIEWS = {
  comparison: {
    name: "our upper bound against the published one", offered: data.compared.length > 0 && present.length > 0,
    meaning: "A cell shows our upper bound on d. Of two upper bounds, the smaller is the better.",
    hasModel: true, look: lookOfComparison,
  },
  codes: {
    name: "our lower bound against the published one", offered: data.compared.some((f) => f.lcd) && hasCodes,
    meaning: "A cell shows our lower bound on d. Of two lower bounds, the larger is the better.",
    look: (c) => c.pattern.rule && { text: c.low, kind: standing(c, c.lower, c.low - c.lower) },
  },
  new: {
    name: "what improves the shipped table", offered: data.overShipped,
    meaning: "A cell shows the range of the largest minimum distance d, from both tables.",
    look: (c) => ({ text: rangeText(c.low, c.high), kind: NOVELTIES[c.pattern.improved] }),
  },
  ranges: {
    name: "the ranges", offered: hasCodes, hasModel: true, look: lookOfRange,
    meaning: "A cell shows the largest minimum distance d of an LCD code of length n and dimension k, or " +
             "the range in which it lies. It is settled if a code meets the upper bound.",
  },
  gain: {
    name: "the gain of one model over another", offered: present.length > 1, hasModel: true, look: lookOfGain,
    meaning: "A cell shows by how much the first model's upper bound on d is below the second's.",
  },
  bound: {
    name: "the upper bound", offered: present.length > 0, hasModel: true, look: lookOfBound,
    meaning: "A cell shows an upper bound on the minimum distance d of every LCD code of length n and " +
             "dimension k.",
  },
  lower: {
    name: "what proves the lower bound", offered: hasCodes,
    meaning: "A cell shows the lower bound on d, and its colour the last step of the proof.",
    look: (c) => ({ text: c.low, kind: LOWER_REASONS[c.pattern.rule] }),
  },
  upper: {
    name: "what proves the upper bound", offered: true,
    meaning: "A cell shows the upper bound on d, and its colour the weakest model that proves it.",
    look: (c) => ({ text: c.high, kind: UPPER_REASONS[c.pattern.by + 1] }),
  },
};

const colourOf = (look) => (look.kind ? look.kind[1] : look.colour);
const inkOn = ([r, g, b]) => (0.3 * r + 0.59 * g + 0.11 * b > 135 ? "#000" : "#fff");
const labelOf = (look) => look.text + (look.doubtful ? "?" : "");

// [text, colour] for each class that occurs. The counts are those of lcdlp table.
function legendOf(view, looks) {
  const counts = new Map();
  for (const look of looks) {
    for (const key of [look.kind, look.closed && "dotted", look.doubtful && "hatched"]) {
      if (key) counts.set(key, (counts.get(key) || 0) + 1);
    }
  }
  const samples = [0, 0.04, 0.16, 0.36, 0.64, 1].map((x) => Math.round(1 + x * (largest - 1)));
  const scale = view === "bound" ? [...new Set(samples)].map((d) => [`d ≤ ${d}`, ramp(d)]) : [];
  const classes = [...KINDS.map((kind) => [...kind, counts.get(kind)]),
                   ["dot: meets a published LCD lower bound", "dotted", counts.get("dotted")],
                   ["not certified", "hatched", counts.get("hatched")]];
  return [...scale, ...classes.filter((c) => c[2]).map((c) => [`${c[0]} (${c[2]})`, c[1]])];
}

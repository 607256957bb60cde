#!/usr/bin/env python3
"""An independent checker of a results folder, written from docs/formats.md and docs/models.md.

    check_results.py DIR

It uses the standard library only. A row is a dictionary from unknowns to integers, with the
constant term under the key 1.
"""

import json
import re
import sys
import zlib
from collections import defaultdict
from functools import lru_cache
from itertools import permutations
from math import comb
from pathlib import Path

REFINES = {
    "counting": [],
    "gauss-no-selector": ["counting"],
    "gauss": ["counting", "gauss-no-selector"],
    "projection": ["counting", "gauss-no-selector", "gauss"],
    "joint": ["counting"],
    "joint-gauss": ["counting", "gauss-no-selector", "gauss", "joint"],
}


class Refused(Exception):
    pass


def require(condition, reason):
    if not condition:
        raise Refused(reason)


@lru_cache(maxsize=None)
def kraw(q, n, j, w):
    return sum((-1) ** i * (q - 1) ** (j - i) * comb(w, i) * comb(n - w, j - i)
               for i in range(min(j, w) + 1))


def phases(tau, k):
    if tau == "E":
        return set() if k % 2 else {0, 4}
    return {(k - 2 * t) % 8 for t in range(k + 1)}


def full_branches(q, n, k):
    if q == 3:
        return ["+1", "-1"]
    return [f"{tau},{beta},{eta}" for tau in "OE" for beta in phases(tau, k) for eta in (0, 1)
            if (tau, eta) != ("E", 1) and (n - beta) % 8 in phases("OE"[eta], n - k)]


def branch_of(model, full):
    """The model's branch that includes a full branch."""
    if model in ("counting", "joint"):
        return "all"
    return full[:3] if model == "gauss-no-selector" else full


def gauss_constants(q, s, tau, beta):
    """The c_r of a code of dimension s. For q = 3, beta is epsilon."""
    if q == 3:
        g = beta * (-3) ** (s // 2)
        return [0, 3 * g, -3 * g] if s % 2 else [2 * g, -g, -g]
    return [2 ** (s // 2 + 1) * (1, 1, 0, -1, -1, -1, 0, 1)[(beta - 2 * r) % 8] for r in range(4)]


def combine(*terms):
    row = defaultdict(int)
    for factor, part in terms:
        for name, value in part.items():
            row[name] += factor * value
    return row


class LP:
    """With `plain`, the unknowns are A_w at every rate and none is substituted: the paper's form."""

    def __init__(self, model, q, n, k, d, branch, plain=False):
        self.q, self.n, self.k, self.d, self.m = q, n, k, d, 4 if q == 2 else 3
        joint = model.startswith("joint")
        self.dual = 2 * k > n and not joint and not plain
        self.s = n - k if self.dual else k
        self.size = q ** self.s
        self.x = [1] + [f"{'AB'[self.dual]}[{w}]" for w in range(1, n + 1)]
        self.kinds = {name: "nonnegative" if self.dual or w >= d else "zero"
                      for w, name in enumerate(self.x) if w}
        self.rows, self.twins = {}, {}
        self.add_counting()
        if branch != "all":
            self.add_gauss(model, branch.split(","), substitute=not joint and not plain)
        if model == "projection":
            self.add_projection()
        if joint:
            self.add_joint()

    def add(self, name, equality, *terms):
        row = combine(*terms)
        for twin, name_kept in self.twins.items():
            row[name_kept] += row.pop(twin, 0)
        self.rows[name] = equality, row

    def over_x(self, coefficient):
        return {name: coefficient(w) for w, name in enumerate(self.x)}

    def y(self, j):
        """|S| Y_j"""
        return self.over_x(lambda w: kraw(self.q, self.n, j, w))

    def add_counting(self):
        self.add("size", True, (1, self.over_x(lambda w: 1)), (-self.size, {1: 1}))
        for j in range(1, self.n + 1):
            self.add(f"delsarte[{j}]", self.dual and j < self.d, (1, self.y(j)))
            self.add(f"count[{j}]", False, (-1, self.y(j)),
                     (self.size, {1: kraw(self.q, self.n, j, 0), self.x[j]: -1}))

    def add_gauss(self, model, parts, substitute):
        selector = model != "gauss-no-selector"
        tau, beta, eta = None, 0, None
        if self.q == 3:
            beta = int(parts[0])
        else:
            tau, beta, eta = parts[0], int(parts[1]), int(parts[2]) if selector else None
            self.tau, self.beta, self.eta = tau, beta, eta
            if self.dual:
                tau, beta, eta = {0: "O", 1: "E"}.get(eta), (self.n - beta) % 8, int(tau == "E")
        self.c = gauss_constants(self.q, self.s, tau, beta)
        if self.dual and not selector:
            for a in (0, 1):
                self.add(f"phase[{a}]", True, (-self.c[a], {1: 1}),
                         (2, self.over_x(lambda w: (1, 0, -1, 0)[(w - a) % 4])))
        else:
            for a in range(self.m - 1):
                total = self.size + self.c[a] + (-1) ** a * self.size * (tau == "E")
                self.add(f"residue[{a}]", True, (-total // self.m, {1: 1}),
                         (1, self.over_x(lambda w: int(w % self.m == a))))
        if eta is not None:
            self.add("selector", True, (1, {self.x[self.n]: 1, 1: -eta}))
        if substitute and tau == "E":
            self.kinds.update((name, "zero") for name in self.x[1::2])
        if substitute and eta == 1:
            self.twins = {self.x[self.n - w]: self.x[w] for w in range((self.n + 1) // 2)}
            self.kinds.update((name, "zero") for name in self.twins)
            for name, (equality, row) in list(self.rows.items()):
                self.add(name, equality, (1, row))

    def add_projection(self):
        n, m, size = self.n, self.m, self.size
        choices = {}
        if self.q == 2 and (self.tau, self.eta) != ("O", 0):
            choices = {1: 0 if self.tau == "E" else n}
        elif self.q == 2:
            choices = {f"p[{u}]": u for u in range(1, n) if (u - self.beta) % 4 == 0}
            self.add("choice", True, (1, dict.fromkeys(choices, 1)), (-1, {1: 1}))
            for p, u in choices.items():
                self.kinds[p] = "nonnegative" if u >= self.d else "zero"
                a, b = {self.x[u]: size}, self.y(n - u)
                if self.dual:
                    a, b = self.y(u), {self.x[n - u]: size}
                self.add(f"word[{u}]", False, (1, a), (-size, {p: 1}))
                self.add(f"coword[{u}]", False, (1, b), (-size, {p: 1}))
        for j in range(1, n + 1):
            parity = {p: kraw(2, n, j, n - u if self.dual else u) for p, u in choices.items()}
            for a in range(m):
                self.add(f"proj[{j},{a}]", False, (size * kraw(self.q, n, j, 0), {1: 1}),
                         (1, self.over_x(lambda w: self.c[(a + w) % m] * kraw(self.q, n, j, w))),
                         ((-1) ** a * size, parity),
                         (-m * size * (j % m == a), {self.x[j]: 1}), (-m * (a == 0), self.y(j)))

    def z(self, *arguments):
        b, c, e = sorted(arguments)
        return f"Z[{b},{c},{e}]" if c else self.x[e]

    def pairs(self, b, c, e):
        """2^k M(n-b-c-e, b, c, e)"""
        w, row = c + e, defaultdict(int)
        for b1 in range(self.n - w + 1):
            for e1 in range(w + 1):
                row[self.z(b1, w - e1, e1)] += kraw(2, self.n - w, b, b1) * kraw(2, w, e, e1)
        return row

    def add_joint(self):
        n = self.n
        for b, c, e in triples(n):
            if b <= c <= e and c:
                zero = any(0 < x + y < self.d for x, y in permutations((b, c, e), 2))
                self.kinds[self.z(b, c, e)] = "zero" if zero else "free"
            if c + e and e % 2 == 0:
                self.add(f"M[{b},{c},{e}]", b == c == 0, (1, self.pairs(b, c, e)))
        for w in range(1, n + 1):
            self.add(f"boundary[{w}]", True, (1, self.pairs(0, w, 0)), (-self.size, {self.x[w]: 1}))


def triples(n):
    return [(b, c, e) for b in range(n + 1) for c in range(n + 1 - b) for e in range(n + 1 - b - c)]


def value(row, point):
    return sum(coefficient * point.get(name, 0) for name, coefficient in row.items())


def integer(text):
    require(isinstance(text, str) and re.fullmatch(r"-?[0-9]+", text), "not a decimal string")
    return int(text)


def check_point(lp, point):
    require(point[1] > 0, "the denominator is not positive")
    for name, number in point.items():
        kind = "nonnegative" if name == 1 else lp.kinds.get(name)
        require(kind == "free" or kind == "zero" and number == 0
                or kind == "nonnegative" and number >= 0, f"{name} cannot be {number}")
    for name, (equality, row) in lp.rows.items():
        total = value(row, point)
        require(total == 0 if equality else total >= 0, f"the witness violates {name}")


def in_plain_form(lp, point):
    """The same point in the unknowns A_w, with nothing merged."""
    point = {**point, **{twin: point.get(kept, 0) for twin, kept in lp.twins.items()}}
    if not lp.dual:
        return point
    plain = {name: number * lp.size for name, number in point.items() if name not in lp.x[1:]}
    plain.update((f"A[{w}]", value(lp.y(w), point)) for w in range(1, lp.n + 1))
    return plain


def check_farkas(lp, multipliers):
    for name, number in multipliers.items():
        require(name in lp.rows, f"there is no row {name}")
        require(number >= 0 or lp.rows[name][0], f"the multiplier of {name} is negative")
    total = combine(*((number, lp.rows[name][1]) for name, number in multipliers.items()))
    require(total[1] < 0, "the constant term is not negative")
    for name, kind in lp.kinds.items():
        require(kind == "zero" or total[name] == 0 or kind == "nonnegative" and total[name] < 0,
                f"{name} keeps a coefficient")


def check_certificate(c):
    model, q, n, k, d, branch = key = [c[x] for x in ("model", "q", "n", "k", "d", "branch")]
    require(model in REFINES and 1 <= k < n and 1 <= d <= n - k + 1, "no such LP")
    require(q == 2 or q == 3 and model in ("counting", "gauss", "projection"), "no such LP")
    require(branch in [branch_of(model, b) for b in full_branches(q, n, k)], "no such branch")
    lp = LP(*key)
    if c["kind"] == "farkas":
        check_farkas(lp, {name: integer(text) for name, text in c["multipliers"].items()})
        return
    require(c["kind"] == "witness", "no such kind")
    point = {name: integer(text) for name, text in c["numerators"].items()}
    point[1] = integer(c["denominator"])
    check_point(lp, point)
    if lp.dual or lp.twins:
        check_point(LP(*key, plain=True), in_plain_form(lp, point))


def check_bound(b, proved):
    model, bound = b["model"], b["bound"]
    least = bound if b["status"] == "certified" else b["lower"]
    require(b["status"] == "undecided" and least == 1 or any(
        c["kind"] == "witness" and c["d"] >= least and model in [c["model"], *REFINES[c["model"]]]
        for c in proved), "no witness")
    for full in full_branches(b["q"], b["n"], b["k"]) if bound <= b["n"] - b["k"] else []:
        require(any(c["kind"] == "farkas" and c["d"] <= bound + 1
                    and c["model"] in [model, *REFINES[model]]
                    and c["branch"] == branch_of(c["model"], full) for c in proved),
                f"branch {full} is not excluded")


def check_folder(folder):
    table = json.loads((folder / "bounds.json").read_text())
    require(table["format"] == 1, "unknown format")
    proved = defaultdict(list)
    place = ""
    try:
        for path in sorted(folder.glob("*.jsonl")):
            for number, line in enumerate(path.read_text().splitlines(), 1):
                place = f"{path}:{number}"
                if line.strip():
                    c = json.loads(line)
                    check_certificate(c)
                    seal = re.fullmatch(r'(.*),"crc":"(.{8})"}', line)
                    require(not seal or seal[2] == f"{zlib.crc32(seal[1].encode()):08x}", "checksum")
                    proved[c["q"], c["n"], c["k"]].append(c)
        for place in table["bounds"]:
            if place["status"] != "screened":
                check_bound(place, proved[place["q"], place["n"], place["k"]])
    except (Refused, KeyError, ValueError) as reason:
        raise Refused(f"{place}: {reason}") from None
    return sum(b["status"] == "certified" for b in table["bounds"])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    getattr(sys, "set_int_max_str_digits", int)(0)
    try:
        print(f"verified: {check_folder(Path(sys.argv[1]))} certified bounds")
    except Refused as failure:
        sys.exit(f"FAILED: {failure}")

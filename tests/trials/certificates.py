"""Each condition on a certificate, at its first and last row and column."""

import check_results as reference

from .trial import Trial, swept, without


def claim(n, k, d, model="counting", branch="all", q=2):
    return {"q": q, "n": n, "k": k, "d": d, "model": model, "branch": branch}


def witness(about, numerators, denominator=1):
    return {**about, "kind": "witness", "denominator": str(denominator),
            "numerators": {name: str(value) for name, value in numerators.items()}}


def farkas(about, multipliers):
    return {**about, "kind": "farkas",
            "multipliers": {name: str(value) for name, value in multipliers.items()}}


REPETITION = witness(claim(3, 1, 3), {"A[3]": 1})
PLOTKIN = farkas(claim(6, 3, 4), {"size": 2, "delsarte[1]": 1})


def witnesses():
    yield Trial(None, [REPETITION, witness(claim(3, 1, 1), {"A[1]": 1, "A[3]": 0})])
    yield Trial("denominator is not positive", [witness(claim(3, 1, 3), {}, 0)])
    yield Trial("denominator is not positive", [witness(claim(3, 1, 3), {"A[3]": -1}, -1)])
    yield Trial("A[1] is not zero", [witness(claim(3, 1, 2), {"A[1]": 1})])
    yield Trial("A[1] is not zero", [witness(claim(3, 1, 2), {"A[1]": -1, "A[3]": 2})])
    yield Trial("A[2] is not zero", [witness(claim(3, 1, 3), {"A[2]": 1})])
    yield Trial("A[3] is not zero", [witness(claim(3, 1, 1, "gauss", "O,7,1"), {"A[3]": 1})])
    yield Trial("A[5] is not zero", [witness(claim(5, 2, 1, "gauss", "E,4,0"), {"A[5]": 1})])
    yield Trial("A[1] is not zero", [witness(claim(5, 2, 1, "gauss", "E,4,0"), {"A[1]": 1})])
    yield Trial("Z[1,1,1] is not zero", [witness(claim(3, 1, 3, "joint"), {"A[3]": 1, "Z[1,1,1]": 1})])
    yield Trial("p[1] is not zero", [witness(claim(5, 1, 2, "projection", "O,1,0"), {"p[1]": 1})])
    yield Trial("A[1] is negative", [witness(claim(7, 1, 1), {"A[1]": -1, "A[3]": 101}, 100)])
    yield Trial("A[7] is negative", [witness(claim(7, 1, 1), {"A[7]": -1, "A[3]": 101}, 100)])
    for off in 1, -1:
        yield Trial("violates the row size",
                    [witness(claim(3, 1, 3), {"A[3]": 10 ** 30 + off}, 10 ** 30)])
    yield Trial("violates the row count[2]", [witness(claim(2, 1, 2), {"A[2]": 1})])
    yield Trial("violates the row count[", [witness(claim(4, 2, 2), {"A[2]": 2, "A[4]": 1})])
    yield Trial("violates the row delsarte[1]", [witness(claim(4, 2, 3), {"A[4]": 3})])
    yield Trial("violates the row delsarte[1]", [witness(claim(3, 2, 2), {"B[1]": 1})])
    yield Trial(None, [witness(claim(3, 2, 2), {"B[3]": 1})])
    yield Trial("violates the row residue[", [witness(claim(5, 1, 1, "gauss", "O,1,0"), {"A[3]": 1})])
    for name in "A[0]", "A[4]", "A[03]", "B[3]", "":
        yield Trial(f'no unknown "{name}"', [witness(claim(3, 1, 3), {"A[3]": 1, name: 0})])


def free_unknowns():
    """A valid certificate, spoilt by a little of one row, of either sign."""
    for n, k in (10, 5), (6, 3):  # at (6,3) the only free unknown is the last
        valid = next(r for r in swept(2, n, k, "counting")[0] if r["kind"] == "farkas")
        about, lp = claim(n, k, valid["d"], "joint"), reference.LP("joint", 2, n, k, valid["d"], "all")
        base = {name: 10 ** 9 * int(text) for name, text in valid["multipliers"].items()}
        base["size"] -= 10 ** 4
        yield Trial(None, [farkas(about, base)])
        target = next(name for name, kind in lp.kinds.items() if kind == "free")
        for sign in 1, -1:
            name = next(name for name, (_, row) in lp.rows.items()
                        if name[0] == "M" and row[target] * sign > 0)
            yield Trial(f"{target} keeps a nonzero", [farkas(about, {**base, name: 1})])


def multipliers():
    yield Trial(None, [PLOTKIN, farkas(claim(6, 3, 4), {"size": 2, "delsarte[1]": 1, "count[6]": 0})])
    yield Trial("constant term is not negative", [farkas(claim(6, 3, 4), {})])
    yield Trial("constant term is not negative", [farkas(claim(6, 3, 4), {"size": -1})])
    yield Trial("A[1] keeps a positive", [farkas(claim(3, 1, 1), {"size": 1})])
    yield Trial("A[3] keeps a positive", [farkas(claim(3, 1, 3), {"size": 1})])
    yield Trial("A[3] keeps a positive", [{**PLOTKIN, "d": 3}])
    yield Trial("delsarte[1] is negative", [farkas(claim(3, 1, 3), {"delsarte[1]": -1})])
    yield Trial("count[3] is negative", [farkas(claim(3, 1, 3), {"count[3]": -1})])
    yield Trial("delsarte[2] is negative", [farkas(claim(3, 2, 2), {"delsarte[2]": -1})])
    for name in "proj[1,0]", "proj[6,3]", "word[1]", "coword[5]":
        yield Trial(f"{name} is negative", [farkas(claim(6, 1, 1, "projection", "O,1,0"), {name: -1})])
    for name in "M[0,1,0]", "M[1,0,2]", "M[0,1,2]":
        yield Trial(f"{name} is negative", [farkas(claim(3, 1, 1, "joint"), {name: -1})])
    absent = {
        ("counting", 6, 3, "all"): "selector residue[0] delsarte[0] delsarte[7] count[0] count[7]",
        ("gauss", 6, 3, "O,3,0"): "proj[1,0] residue[3] phase[0]",
        ("gauss-no-selector", 6, 3, "O,3"): "selector phase[0]",
        ("gauss-no-selector", 6, 4, "O,4"): "residue[0] phase[2]",
        ("projection", 6, 2, "O,2,0"): "proj[0,0] proj[7,0] proj[1,4] word[6] word[3] M[0,1,0]",
        ("projection", 8, 2, "O,0,0"): "word[0]",
        ("projection", 6, 2, "E,4,0"): "choice",
        ("projection", 6, 2, "O,2,1"): "choice",
        ("joint", 6, 3, "all"): "selector boundary[0] boundary[7] M[1,0,0] M[0,0,1] M[6,1,0] M[0,7,0]"}
    for (model, n, k, branch), names in absent.items():
        for name in names.split():
            yield Trial(f'no row "{name}"', [farkas(claim(n, k, 1, model, branch), {name: 0})])
    yield Trial('no row "selector"', [farkas(claim(6, 3, 1, "gauss", "+1", q=3), {"selector": 0})])


def every_row_of_every_model():
    """A multiplier of 0 on each row that the docs define, beside those of a valid certificate."""
    for model, q, n, k in [*((model, 2, 8, k) for k in (2, 4, 6) for model in
                             ("counting", "gauss-no-selector", "gauss", "projection")),
                           ("joint", 2, 8, 4),
                           ("joint-gauss", 2, 8, 4), ("projection", 2, 9, 3), ("projection", 3, 8, 3)]:
        valid = next(r for r in swept(q, n, k, "counting")[0] if r["kind"] == "farkas")
        for branch in {reference.branch_of(model, b) for b in reference.full_branches(q, n, k)}:
            rows = reference.LP(model, q, n, k, valid["d"], branch).definitions
            yield Trial(None, [{**valid, "model": model, "branch": branch, "multipliers": {
                **dict.fromkeys(rows, "0"), **valid["multipliers"]}}])


def real_sweeps():
    for job in [(2, "2..13", "1..12", "counting,gauss,projection"), (3, "2..10", "1..9", "projection"),
                (2, "2..12", "1..11", "gauss-no-selector"), (2, "2..8", "1..7", "joint"),
                (2, "2..7", "1..6", "joint-gauss"), (2, "17..21", "6,8,12", "projection")]:
        yield Trial(None, *swept(*job))


def claims():
    for key, bad in [("q", 1), ("q", 5), ("q", 2.0), ("q", "2"), ("n", 1), ("n", 1025), ("n", 3.0),
                     ("n", 2 ** 32 + 3), ("k", 0), ("k", 3), ("k", True), ("k", 1.0), ("d", 0),
                     ("d", 4), ("d", 3.0), ("d", 2.5), ("d", None)]:
        yield Trial(f'"{key}" must be an integer', [{**REPETITION, key: bad}])
    for key, reason in [("q", '"q"'), ("kind", '"kind"'), ("model", "unknown model"),
                        ("branch", "admissible"), ("denominator", "decimal"),
                        ("numerators", "must be an object")]:
        yield Trial(reason, [without(REPETITION, key)])
        yield Trial(reason, [{**REPETITION, key: [REPETITION[key]]}])
    yield Trial("must be an object", [{**PLOTKIN, "multipliers": []}])
    yield Trial('"kind"', [{**REPETITION, "kind": "Witness"}])
    yield Trial('"kind"', [[REPETITION]])
    yield Trial("unknown model", [{**REPETITION, "model": "Counting"}])
    for model in "gauss-no-selector", "joint", "joint-gauss":
        yield Trial("q = 2 only", [{**REPETITION, "q": 3, "model": model}])
    for model in "joint", "joint-gauss":
        yield Trial("n <= 32", [{**REPETITION, "n": 33, "model": model}])
    for n, k, branch in (3, 1, "all"), (4, 2, "E,0,1"), (3, 1, "O,3,0"), (2, 1, "O,7,0"), \
            (5, 3, "E,0,0"), (6, 2, "E,2,0"), (6, 2, "O,2"), (5, 2, "O,2,1"), (6, 2, "+1"):
        yield Trial("admissible", [witness(claim(n, k, 1, "gauss", branch), {})])
    for bad in 1, "1 ", " 1", "0x1", "", "-", "--1", "1-", "+1", "1e0", "1.0", "\u0661", "1\n", None:
        yield Trial("decimal string", [{**REPETITION, "denominator": bad}])
        yield Trial("decimal string", [{**REPETITION, "numerators": {"A[3]": bad}}])


GROUPS = witnesses, free_unknowns, multipliers, every_row_of_every_model, real_sweeps, claims

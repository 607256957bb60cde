#!/usr/bin/env python3
"""Times `lcdlp code` beside GUAVA's MinimumWeight, on one core:  distance.py [BUILD]

The codes are random, and too large to enumerate. GUAVA's time is that of the program minimum-weight,
which MinimumWeight calls; what GAP does before that is left out. All of lcdlp's time is counted.
"""

import json
import os
import random
import resource
import subprocess
import sys
import tempfile

CODES = [(2, 120, 60), (2, 128, 64), (3, 70, 35), (3, 76, 38)]


def children_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_guava(q: int, rows: list[list[int]]) -> tuple[int, float]:
    ask = ('LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);;'
           'Print(Filename(DirectoriesPackagePrograms("guava"), "minimum-weight"));\n')
    found = subprocess.run(["gap", "-q", "-b"], input=ask, capture_output=True, text=True, check=True)
    with tempfile.NamedTemporaryFile("w") as file:
        print(len(rows), len(rows[0]), q, *(x for row in rows for x in row), file=file, flush=True)
        start = children_time()
        out = subprocess.check_output([found.stdout.split()[-1], file.name], text=True)
    return int(out.rpartition("Minimum weight:")[2].split()[0]), children_time() - start


def time_lcdlp(build: str, q: int, rows: list[list[int]]) -> tuple[int, float]:
    start = children_time()
    done = subprocess.run([f"{build}/lcdlp", "code", "-", "--q", str(q), "--json"], input=str(rows),
                          capture_output=True, text=True, check=True)
    return json.loads(done.stdout)["minimum_distance"], children_time() - start


def main() -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    chance = random.Random(1)
    for q, n, k in CODES:
        rows = [[int(i == j) for j in range(k)] + chance.choices(range(q), k=n - k) for i in range(k)]
        d, theirs = time_guava(q, rows)
        found, ours = time_lcdlp(sys.argv[1] if sys.argv[1:] else "build", q, rows)
        if found != d:
            sys.exit(f"q={q} [{n},{k}]: GUAVA has d = {d}, and lcdlp {found}")
        print(f"q={q} [{n},{k},{d}]: GUAVA {theirs:.2f} s, lcdlp {ours:.3f} s: "
              f"{theirs / ours:.0f} times", flush=True)


if __name__ == "__main__":
    main()

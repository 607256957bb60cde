#!/usr/bin/env python3
"""Times `lcdlp code` beside GUAVA's MinimumWeight, on one core:  distance.py [BUILD]

The codes are random, and too large to enumerate. GAP's start-up is left out of its time, and all of
lcdlp's is counted.
"""

import json
import os
import random
import subprocess
import sys
import time

CODES = [(2, 80, 40), (2, 88, 44), (3, 48, 24), (3, 52, 26)]


def time_guava(q: int, rows: list[list[int]]) -> tuple[int, float]:
    program = (f'LoadPackage("guava");; C := GeneratorMatCode({rows} * Z({q})^0, GF({q}));;\n'
               't := NanosecondsSinceEpoch();; d := MinimumWeight(C);;\n'
               'Print("\\n", d, " ", NanosecondsSinceEpoch() - t, "\\n");\n')
    done = subprocess.run(["gap", "-q", "-b"], input=program, capture_output=True, text=True,
                          check=True)
    d, nanoseconds = done.stdout.split()[-2:]
    return int(d), int(nanoseconds) / 1e9


def time_lcdlp(build: str, q: int, rows: list[list[int]]) -> tuple[int, float]:
    start = time.monotonic()
    done = subprocess.run([f"{build}/lcdlp", "code", "-", "--q", str(q), "--json"], input=str(rows),
                          capture_output=True, text=True, check=True)
    return json.loads(done.stdout)["minimum_distance"], time.monotonic() - start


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

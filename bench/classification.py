#!/usr/bin/env python3
"""Times `lcdlp classify`, its check included, on seeded questions in each alphabet.

Given two programs, it runs both and compares them. docs/performance.md has the method.
"""

import argparse
import csv
import json
import random
import shutil
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LONGEST_SECONDS = 60
LONGEST = 18  # of a quaternary question; [19,7,10] alone takes many minutes


def exclusions(quaternary: bool) -> list[str]:
    """The reference has only binary and ternary ones, so the quaternary ones are the shipped."""
    if quaternary:
        shipped = json.loads((ROOT / "results/tables/classifications.json").read_text())
        return [entry["question"] + " lcd" * ("linear" not in entry["question"]) for entry in shipped
                if entry["question"][0] == "4" and int(entry["question"].split()[1]) <= LONGEST]
    reference = (ROOT / "tests/fixtures/reference-classification.csv").read_text().splitlines()
    return ["{q} {n} {k} {d} {kind}".format(**row) for row in csv.DictReader(reference)
            if row["verdict"] == "none" and float(row["seconds"]) < LONGEST_SECONDS]


def classify(program: Path, questions: list[str], folder: Path, budget: str) -> Counter[str]:
    """Returns the folder's microseconds of classification for each alphabet, sampling included."""
    (file := folder.with_suffix(".txt")).write_text("\n".join(questions) + "\n")
    done = subprocess.run([program, "classify", file, "--fresh", "--budget", budget, "--out", folder],
                          capture_output=True, text=True)
    if done.returncode not in (0, 75):
        raise SystemExit(done.stderr)
    spent: Counter[str] = Counter()
    for fields in map(str.split, (folder / "classify.log").read_text().splitlines()):
        spent[fields[0]] += round(1e6 * float(fields[6]))
    return spent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, nargs="+", help="the oldest last")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--draws", type=int, default=24)
    parser.add_argument("--quaternary", action="store_true", help="those questions only")
    arguments = parser.parse_args()
    for quaternary in [True] if arguments.quaternary else [False, True]:
        questions = exclusions(quaternary)
        lcd = [x for x in questions if "lcd" in x]
        drawn = random.Random(arguments.seed).sample(
            lcd, min(len(lcd), arguments.draws // (1 + quaternary)))
        with tempfile.TemporaryDirectory() as name:
            # The linear facts are the premises. With no budget, the others get only their LPs.
            premises = Path(name) / "premises"
            classify(arguments.programs[-1], [x for x in questions if "linear" in x], premises, "1e6")
            before = classify(arguments.programs[-1], drawn, premises, "1e-9")
            spent = [classify(program, drawn, shutil.copytree(premises, Path(name) / str(i)), "1e6")
                     - before for i, program in enumerate(arguments.programs)]
        for q in sorted(spent[0]):
            print(f"q={q}: " + ", ".join(f"{each[q] / 1e6:.1f} s" for each in spent)
                  + f", {spent[-1][q] / spent[0][q]:.1f} times" * (len(spent) > 1), flush=True)


if __name__ == "__main__":
    main()

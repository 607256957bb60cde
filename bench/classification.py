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
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LONGEST_SECONDS = 60


def exclusions() -> list[str]:
    """The reference's binary and ternary ones. It has no quaternary ones, so these are ours."""
    reference = (ROOT / "tests/fixtures/reference-classification.csv").read_text().splitlines()
    shipped = json.loads((ROOT / "results/tables/classifications.json").read_text())
    return (["{q} {n} {k} {d} {kind}".format(**row) for row in csv.DictReader(reference)
             if row["verdict"] == "none" and float(row["seconds"]) < LONGEST_SECONDS]
            + [entry["question"] + " lcd" * ("linear" not in entry["question"]) for entry in shipped
               if entry["question"][0] == "4" and entry["seconds"] < LONGEST_SECONDS])


def classify(program: Path, questions: list[str], folder: Path, budget: str) -> float:
    """Returns the processor seconds of all classification in the folder, sampling included."""
    (file := folder.with_suffix(".txt")).write_text("\n".join(questions) + "\n")
    done = subprocess.run([program, "classify", file, "--fresh", "--budget", budget, "--out", folder],
                          capture_output=True, text=True)
    if done.returncode not in (0, 75):
        raise SystemExit(done.stderr)
    return sum(float(line.split()[6]) for line in (folder / "classify.log").read_text().splitlines())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, nargs="+", help="the oldest last")
    parser.add_argument("--q", default="234", help="the alphabets")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--draws", type=int, default=8, help="for each alphabet")
    arguments = parser.parse_args()
    for q in arguments.q:
        questions = [question for question in exclusions() if question[0] == q]
        drawn = random.Random(arguments.seed).sample([x for x in questions if "lcd" in x],
                                                     arguments.draws)
        with tempfile.TemporaryDirectory() as name:
            # The linear facts are the premises. With no budget, the others get only their LPs.
            premises = Path(name) / "premises"
            classify(arguments.programs[-1], [x for x in questions if "linear" in x], premises, "1e6")
            before = classify(arguments.programs[-1], drawn, premises, "1e-9")
            seconds = [classify(program, drawn, shutil.copytree(premises, Path(name) / str(i)), "1e6")
                       - before for i, program in enumerate(arguments.programs)]
        print(f"q={q}: " + ", ".join(f"{s:.1f} s" for s in seconds)
              + f", {seconds[-1] / seconds[0]:.1f} times" * (len(seconds) > 1), flush=True)


if __name__ == "__main__":
    main()

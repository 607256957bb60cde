#!/usr/bin/env python3
"""Times the search of classifications beside the plain checker, and beside a prototype's seconds.

docs/performance.md has the method.
"""

import argparse
import csv
import random
import subprocess
import tempfile
from pathlib import Path

REFERENCE = Path(__file__).resolve().parents[1] / "tests/fixtures/reference-classification.csv"
LONGEST_SECONDS = 60


def lines(rows: list[dict[str, str]], ending: str) -> str:
    return "".join(f"{{q}} {{n}} {{k}} {{d}} {ending}\n".format(**row) for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--draws", type=int, default=24)
    arguments = parser.parse_args()
    rows = [row for row in csv.DictReader(REFERENCE.read_text().splitlines())
            if row["verdict"] == "none" and float(row["seconds"]) < LONGEST_SECONDS]
    drawn = random.Random(arguments.seed).sample([row for row in rows if row["kind"] == "lcd"],
                                                 arguments.draws)
    with tempfile.TemporaryDirectory() as folder:
        # The linear facts are the premises. With no budget, the others get only their LPs.
        for chosen, budget in ([r for r in rows if r["kind"] == "linear"], "1e6"), (drawn, "1e-9"):
            (questions := Path(folder) / "questions.txt").write_text(lines(chosen, "{kind}"))
            done = subprocess.run([arguments.build / "lcdlp", "classify", questions, "--fresh",
                                   "--budget", budget, "--out", Path(folder) / "premises"],
                                  capture_output=True, text=True)
            if done.returncode not in (0, 75):
                raise SystemExit(done.stderr)
        subprocess.run([arguments.build / "bench/classify", Path(folder) / "premises"],
                       input=lines(drawn, "{kind} {route}"), text=True, check=True)
    print(f"the prototype's search: {sum(float(row['seconds']) for row in drawn):.2f} s")


if __name__ == "__main__":
    main()

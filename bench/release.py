#!/usr/bin/env python3
"""Times two builds side by side, on one core:  release.py OLD_LCDLP NEW_LCDLP [SECONDS [JOB...]]

A run is stopped after SECONDS of processor time (default: 600), and its ratio is then a lower bound.
"""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

JOBS = {"64": "--q 2 --n 2..64", "256": "--q 2 --n 256", "t243": "--q 3 --n 243",
        "384": "--q 2 --n 384 --k 185..192", "512": "--q 2 --n 512 --k 249..256",
        "t400": "--q 3 --n 400 --k 193..200"}


def run(program: str, job: str, limit: int) -> tuple[float, bytes]:
    """Returns the processor time and, if the run finished, its table."""
    before = os.times()
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([program, "sweep", *job.split(), "--out", folder], capture_output=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU,
                                                                    (limit, limit)))
        table = b"" if done.returncode else (Path(folder) / "bounds.json").read_bytes()
    return sum(os.times()[2:4]) - sum(before[2:4]), table


def compare(programs: list[str], job: str, limit: int) -> list[tuple[float, bytes]]:
    """The quickest run of each. Short jobs are repeated, in turns."""
    best = [run(program, job, limit) for program in programs]
    for _ in range(min(6, int(12 / best[0][0]))):
        best = [min(old, run(program, job, limit)) for old, program in zip(best, programs)]
    return best


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    limit = int(sys.argv[3]) if sys.argv[3:] else 600
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    for job in [JOBS[name] for name in sys.argv[4:] or JOBS]:
        (old, old_table), (new, new_table) = compare(sys.argv[1:3], job, limit)
        if not new_table or old_table not in (b"", new_table):
            sys.exit(f"{job}: the new build did not finish, or the tables differ")
        over = "" if old_table else "over "
        print(f"{job}: {over}{old:.1f} s against {new:.1f} s: {over}{old / new:.2f} times", flush=True)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Measures lcdlp beside QSopt_ex and against itself, in one run. docs/performance.md has the method.

It needs `esolver` (Debian's qsopt-ex) and two idle cores, and takes about six minutes.
"""

import argparse
import os
import resource
import shutil
import statistics
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

TWO = "counting,gauss"
THREE = "counting,gauss,projection"
CORES = os.sched_getaffinity(0)


@dataclass
class Usage:
    seconds: float
    megabytes: float
    status: int


def measure(command: list[object], pinned: bool = True, cpu_limit: int = 0) -> Usage:
    os.sched_setaffinity(0, {min(CORES)} if pinned else CORES)
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command],
                               stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if cpu_limit:
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (cpu_limit, cpu_limit))
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return Usage(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6, process.returncode)


class Bench:
    def __init__(self, program: Path, folder: Path, repeats: int, timeout: int) -> None:
        self.program, self.folder, self.repeats, self.timeout = program, folder, repeats, timeout
        self.out = folder / "results"

    def ours(self, *words: object, pinned: bool = True) -> Usage:
        usage = measure([self.program, *words], pinned)
        if usage.status:
            raise SystemExit(f"lcdlp {words} ended with status {usage.status}")
        return usage

    def sweep(self, q: int, n: object, models: str, *words: object, pinned: bool = True) -> Usage:
        shutil.rmtree(self.out, ignore_errors=True)
        return self.ours("sweep", "--q", q, "--n", n, "--models", models, *words, "--out", self.out,
                         pinned=pinned)

    def verify(self, threads: int) -> Usage:
        return self.ours("verify", self.out, "-j", threads, pinned=threads == 1)

    def medians(self, one_round: Callable[[], list[Usage]]) -> list[Usage]:
        """Runs that are compared take turns, so that a change in the machine's speed meets all."""
        rounds: list[list[Usage]] = []
        start = time.perf_counter()
        while len(rounds) < self.repeats or time.perf_counter() - start < self.repeats - 1:
            rounds.append(one_round())
        return [Usage(statistics.median(r.seconds for r in runs), max(r.megabytes for r in runs), 0)
                for runs in zip(*rounds)]

    def peer(self, lp: Path) -> tuple[str, float]:
        solution = self.folder / "peer.sol"
        solution.unlink(missing_ok=True)
        usage = measure(["esolver", "-L", "-O", solution, lp], cpu_limit=self.timeout)
        verdict = solution.read_text().partition("\n")[0] if solution.exists() else ""
        if verdict not in ("status = OPTIMAL", "status = INFEASIBLE"):
            return "timed out" if usage.seconds >= self.timeout else "no verdict", usage.seconds
        if (verdict == "status = OPTIMAL") != ("witness" in lp.name):
            raise SystemExit(f"the peer disagrees on {lp.name}")
        return "solved", usage.seconds

    def against_peer(self, q: int, n: int, step: int) -> None:
        dimensions = ",".join(str(k) for k in range((step + 1) // 2, n, step))
        ours = self.medians(lambda: [self.sweep(q, n, TWO, "--k", dimensions)])[0].seconds
        lps = self.folder / f"lps-{q}-{n}"
        self.ours("export", self.out, "--format", "lp", "--out", lps)
        counts: Counter[str] = Counter()
        seconds = dict.fromkeys(["solved", "no verdict", "timed out"], 0.0)
        for lp in sorted(lps.iterdir()):
            outcome, spent = self.peer(lp)
            counts[outcome] += 1
            seconds[outcome] += spent
        apart = "; ".join(f"{name} {counts[name]} in {seconds[name]:.1f} s" for name in seconds)
        print(f"q={q} n={n}, k in steps of {step}: {seconds['solved'] / ours:.0f} times the peer "
              f"(ours {ours:.3f} s; the peer's LPs: {apart})", flush=True)

    def rows(self, lengths: list[int]) -> None:
        before = None
        for n in lengths:
            two, three, *checks = self.medians(lambda: [
                self.sweep(2, n, TWO), self.sweep(2, n, THREE), self.verify(1), self.verify(2)])
            verify, parallel = (usage.seconds for usage in checks)
            size = (self.out / "certificates.jsonl").stat().st_size / (n - 1) / 1000
            print(f"binary row {n}: two models {two.seconds:.3f} s, three {three.seconds:.3f} s, so "
                  f"projection adds {three.seconds / two.seconds - 1:.2f} times their time\n"
                  f"  {size:.1f} kB a cell; peak memory {three.megabytes:.0f} MB; verify takes "
                  f"{verify / three.seconds:.2f} of the sweep, and is {verify / parallel:.2f} times "
                  "faster on two cores", flush=True)
            if before:
                print(f"  doubling n: {two.seconds / before[0]:.1f}-fold for two models, "
                      f"{three.seconds / before[1]:.1f}-fold for three", flush=True)
            before = two.seconds, three.seconds

    def workers(self, lengths: str) -> None:
        one, two, verify = (usage.seconds for usage in self.medians(lambda: [
            *(self.sweep(2, lengths, THREE, "-j", j, pinned=False) for j in (1, 2)), self.verify(1)]))
        print(f"binary n={lengths}: two workers are {one / two:.2f} times faster than one "
              f"({one:.1f} s, {two:.1f} s)", flush=True)
        print(f"  verify on one core takes {verify / one:.2f} of the time of one worker", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--timeout", type=int, default=60, help="the peer's seconds for one LP")
    parser.add_argument("--smoke", action="store_true", help="tiny sizes, to see that it works")
    arguments = parser.parse_args()
    if not shutil.which("esolver"):
        parser.error("esolver is not on the PATH; install qsopt-ex")
    smoke = arguments.smoke
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.build.resolve() / "lcdlp", Path(folder), 1 if smoke else 5,
                      arguments.timeout)
        rows = [(2, 64, 1), (3, 48, 1), (4, 48, 1), (2, 128, 3)]
        for q, n, step in [(2, 16, 2), (4, 12, 2)] if smoke else rows:
            bench.against_peer(q, n, step)
        bench.workers("2..16" if smoke else "2..128")
        bench.rows([16, 32] if smoke else [64, 128, 256])


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Makes each small change of mutants.py to src/trusted in turn, and runs the trials on it.

    tests/mutate.py [--since COMMIT] [--sample COUNT [--seed SEED]] [FILE...]

It needs the build of ./bootstrap test, and takes about two hours of one core. A mutant that passes
every trial is a survivor. Each must be explained in tests/survivors.txt, or the status is 1. With
--since, only the lines that have changed since that commit are mutated. CI runs a sample.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import trials
from mutants import mutants, successors
from support import ROOT
from trials import rows

TRUSTED = ROOT / "src/trusted"
COMPILE = ["cc", "-std=c11", "-w", "-fsanitize=address,bounds", "-fno-sanitize-recover=all",
           "-D_GNU_SOURCE", f"-I{ROOT}/include"]
PROGRAMS = "judge", "rows", "enumerations"
# These decide nothing: they move bytes, word messages, start threads, read the command line or build
# a derived code for `export`.
LEFT_OUT = "base/error", "base/memory", "base/threads", "check/main", "codes/derive"


def run_briefly(program, text):
    try:
        return subprocess.run([program], input=text, capture_output=True, text=True, timeout=60,
                              errors="replace",
                              env={"ASAN_OPTIONS": "symbolize=0:hard_rss_limit_mb=2000"})
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(program, -1, "", "")


class Judge:
    def __init__(self, folder):
        self.folder = folder
        self.trials = {}
        for i, t in enumerate(trial for group in trials.GROUPS.values() for trial in group()):
            path = t.write(folder / f"trial-{i}")
            status = 0 if t.reason is None else t.status
            self.trials[str(path)] = t, f"{path}\t{status}\t{t.reason or ''}\t{t.says}\n"
        self.order = sorted(self.trials, key=lambda path: sum(
            file.stat().st_size for file in Path(path).iterdir()))
        self.objects, self.includes = {}, {}
        for file in *TRUSTED.rglob("*.c"), *(ROOT / f"tests/programs/{name}.c" for name in PROGRAMS):
            target = folder / f"{file.parent.name}-{file.stem}.o"
            if file.name != "main.c":
                subprocess.run([*COMPILE, f"-I{ROOT}/src", "-O2", "-MMD", "-c", file, "-o", target],
                               check=True)
                self.objects[file], self.includes[file] = target, target.with_suffix(".d").read_text()
        comparison = rows.Comparison()
        self.rows_input = comparison.input
        self.rows = self.run(folder, self.objects, "rows", self.rows_input).stdout
        assert not comparison.mismatches(self.rows), "the checker itself has wrong rows"
        self.comparison = comparison

    def has_wrong_rows(self, text):
        try:
            return text != self.rows and self.comparison.mismatches(text)
        except (LookupError, ValueError):
            return True

    def run(self, scratch, objects, main, text):
        wanted = [o for file, o in objects.items() if TRUSTED in file.parents or file.stem == main]
        subprocess.run([*COMPILE, "-fuse-ld=gold", *wanted, "-lgmp", "-ljansson", "-pthread", "-o",
                        scratch / main], check=True)
        return run_briefly(scratch / main, text)

    def build(self, scratch, file, text):
        """The objects, or None if the mutant does not compile."""
        changed = scratch / file.relative_to(ROOT / "src")
        changed.parent.mkdir(parents=True)
        changed.write_text(text)
        objects = dict(self.objects)
        for source in (source for source in objects if str(file) in self.includes[source]):
            objects[source] = scratch / objects[source].name
            if subprocess.run([*COMPILE, f"-I{scratch}", f"-I{ROOT}/src", "-c", "-o", objects[source],
                               changed if source == file else source], capture_output=True).returncode:
                return None
        return objects

    def survives(self, file, text):
        with tempfile.TemporaryDirectory(dir=self.folder) as name:
            scratch = Path(name)
            if not (objects := self.build(scratch, file, text)):
                return None
            if file.parent.name in ("lp", "codes"):
                done = self.run(scratch, objects, "rows", self.rows_input)
                if done.returncode or self.has_wrong_rows(done.stdout):
                    return False
            if ((file.parent.name == "classification" or file.name == "alphabet.c")
                    and self.run(scratch, objects, "enumerations", "").returncode):
                return False
            lines = (line for trial, line in map(self.trials.get, self.order) if trial.bears_on(file))
            done = self.run(scratch, objects, "judge", "".join(lines))
            # The next mutant is probably close by, and dies of the same trial.
            self.order = sorted(self.order, key=lambda path: path != done.stdout.strip())
            return done.returncode == 0


def explained():
    """The file holds paragraphs: lines "FILE: MUTANT", and then "  # WHY"."""
    known = set()
    for paragraph in (ROOT / "tests/survivors.txt").read_text().split("\n\n"):
        if "\n  # " in paragraph:
            known.update(text for text in paragraph.splitlines() if not text.startswith("  # "))
    return known


def changed_lines(file, commit):
    diff = subprocess.run(["git", "diff", "-U0", commit, "--", file], cwd=ROOT, check=True,
                          capture_output=True, text=True).stdout
    return {int(first) + i for first, count in re.findall(r"(?m)^@@ \S+ \+(\d+),?(\d*)", diff)
            for i in range(int(count or 1))}


def list_work(files, since):
    following = successors(file.read_text() for file in sorted(TRUSTED.rglob("*.[ch]")))
    for file in files:
        text, lines = file.read_text(), since and changed_lines(file, since)
        for mutant in mutants(text, following):
            if not since or mutant.line(text) in lines:
                yield file, mutant.apply(text), f"{file.relative_to(TRUSTED)}: {mutant.describe(text)}"


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--since")
    parser.add_argument("--sample", type=int)
    parser.add_argument("--seed", default="1")
    parser.add_argument("files", nargs="*", type=lambda name: Path(name).resolve())
    options = parser.parse_args()
    files = options.files or [file for file in sorted(TRUSTED.rglob("*.[ch]"))
                              if not str(file.with_suffix("")).endswith(LEFT_OUT)]
    known, work = explained(), list(list_work(files, options.since))
    if options.sample:
        work = random.Random(options.seed).sample(work, min(options.sample, len(work)))
    with tempfile.TemporaryDirectory() as folder:
        judge = Judge(Path(folder))
        assert judge.survives(files[0], files[0].read_text()), "the checker itself fails a trial"

        def run(job):
            alive = judge.survives(*job[:2])
            if alive:
                print("explained:" if job[2] in known else "SURVIVED:", job[2], flush=True)
            return alive

        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            fates = list(pool.map(run, work))
    unexplained = sum(bool(alive) and name not in known for alive, (_, _, name) in zip(fates, work))
    print(f"{len(work) - fates.count(None)} mutants, {len(judge.trials)} trials: "
          f"{fates.count(True)} survived, {unexplained} of them unexplained")
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main())

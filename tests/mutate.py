#!/usr/bin/env python3
"""Mutates each comparison, connective and loop bound of src/trusted, and runs the trials on it.

    tests/mutate.py [FILE...]

It needs a build (./bootstrap build), and takes some minutes. A mutant that passes every trial is a
survivor. Each must be explained in tests/survivors.txt, or the status is 1.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import trials
from support import ROOT
from trials import rows

TRUSTED = ROOT / "src/trusted"
COMPILE = ["cc", "-std=c11", "-w", "-fsanitize=address", "-D_GNU_SOURCE", '-DLCDLP_VERSION="0"',
           f"-I{ROOT}/src",
           f"-I{ROOT}/include"]
SWAPS = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " == ": " != ", " != ": " == ",
         " && ": " || ", " || ": " && "}
# These decide nothing: they move bytes, word messages or read the command line.
LEFT_OUT = "base/error.c", "base/memory.c", "check/main.c"


def mutants(file):
    """(line number, the line as it becomes)"""
    text = file.read_text()
    hidden = re.sub(r'(?s)/\*.*?\*/|"(?:\\.|[^"\\\n])*"|\bassert\(.*?\);',
                    lambda m: re.sub(r".", "_", m[0]), text)
    for number, (real, code) in enumerate(zip(text.splitlines(), hidden.splitlines())):
        edits = [(m.span(), SWAPS[m[0]]) for m in re.finditer("|".join(map(re.escape, SWAPS)), code)]
        if loop := re.search(r"for \((?:int|size_t) \w+ = ([^;,]+);[^;]*?( < )?[^;<]*;", code):
            edits.append((loop.span(1), f"({real[slice(*loop.span(1))]}) + 1"))
            if loop[2]:
                edits.append((loop.span(2), " + 1 < "))
        for (start, end), new in edits:
            yield number, real[:start] + new + real[end:]


def run_briefly(command, **options):
    try:
        return subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=20,
                              env={"ASAN_OPTIONS": "exitcode=99:detect_leaks=0"}, **options)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(command, -1, "", "")


class Judge:
    def __init__(self, folder):
        self.folder = folder
        self.trials = [trial for group in trials.GROUPS.values() for trial in group()]
        self.trials.sort(key=lambda trial: trial.has_codes())
        self.trials = [(t, t.write(folder / f"trial-{i}")) for i, t in enumerate(self.trials)]
        self.objects = {file: folder / f"{file.parent.name}-{file.stem}.o"
                        for file in sorted(TRUSTED.rglob("*.c"))}
        for file, target in self.objects.items():
            subprocess.run([*COMPILE, "-O1", "-c", file, "-o", target], check=True)
        self.rows = rows.Comparison()

    def link(self, program, objects):
        subprocess.run([*COMPILE, *objects, "-lgmp", "-ljansson", "-pthread", "-o", program],
                       check=True)

    def keeps_the_rows(self, program, objects):
        self.link(program, [ROOT / "tests/rows.c", *(o for o in objects if o.stem != "check-main")])
        done = run_briefly([program], input=self.rows.input)
        return done.returncode == 0 and not self.rows.mismatches(done.stdout)

    def survives(self, file, text):
        with tempfile.TemporaryDirectory(dir=self.folder) as scratch:
            source, program = Path(scratch) / file.name, Path(scratch) / "verify"
            source.write_text(text)
            subprocess.run([*COMPILE, "-c", source, "-o", source.with_suffix(".o")], check=True)
            objects = list({**self.objects, file: source.with_suffix(".o")}.values())
            if file.parent.name == "model" and not self.keeps_the_rows(program, objects):
                return False
            self.link(program, objects)
            for trial, folder in self.trials:
                if file.name == "code.c" and not trial.has_codes():
                    continue
                done = run_briefly([program, folder, "-j1"])
                if trial.misjudged(done.returncode, done.stdout, done.stderr):
                    # The next mutant is probably close by, and dies of the same trial.
                    self.trials = sorted(self.trials, key=lambda pair: pair[0] is not trial)
                    return False
        return True


def explained():
    """The file holds paragraphs: lines "FILE: MUTATED LINE", and then "  # WHY"."""
    known = set()
    for paragraph in (ROOT / "tests/survivors.txt").read_text().split("\n\n"):
        if "\n  # " in paragraph:
            known.update(text for text in paragraph.splitlines() if not text.startswith("  # "))
    return known


def main():
    files = [Path(name).resolve() for name in sys.argv[1:]] or [
        file for file in sorted(TRUSTED.rglob("*.c")) if not str(file).endswith(LEFT_OUT)]
    known, work = explained(), [(file, *mutant) for file in files for mutant in mutants(file)]
    with tempfile.TemporaryDirectory() as folder:
        judge = Judge(Path(folder))
        assert judge.survives(files[0], files[0].read_text()), "the checker itself fails a trial"

        def run(job):
            file, number, changed = job
            text = file.read_text().splitlines()
            text[number] = changed
            name = f"{file.relative_to(TRUSTED)}: {changed.strip()}"
            alive = judge.survives(file, "\n".join(text) + "\n")
            if alive and name not in known:
                print(name, flush=True)
            return name if alive else None

        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            survivors = [name for name in pool.map(run, work) if name]
    unexplained = sum(name not in known for name in survivors)
    print(f"{len(work)} mutants, {len(judge.trials)} trials: {len(survivors)} survived, "
          f"{unexplained} of them unexplained")
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Runs the tests:  run.py [--quick] [--slurm] [--lint] [--list] [NAME...]

A NAME chooses the tests whose full name has it: a folder such as work/, a module, a class or a word.
LCDLP_BUILD names the build folder, and LCDLP_SANITIZED one that was built with the sanitizers.
"""

import io
import os
import sys
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
OPTIONAL = {"--slurm": "test_slurm", "--lint": "test_lint"}
# These only compute, and wait for nothing. They run beside the others at a low priority, the
# longest first.
BESIDE = ("test_lint", "test_unit", "test_verify", "test_recipes", "test_install", "test_shipped",
          "test_show", "test_questions", "test_tables", "test_code", "test_models", "test_guava")


# Together these take under a minute, and touch every command.
QUICK = ("test_unit.Unit", "test_paper", "test_code.Bounds", "test_tables", "test_show.Show.test_a",
         "test_sweep.Policies", "test_search", "test_the_three_verdicts", "test_verify.Forgeries",
         "test_ranges", "Structure", "test_install.Help.test_the_man", ".Format")


def every_test():
    """The full name of each test, such as work/test_sweep.Ranks.test_x, and its name for unittest."""
    files = sorted(HERE.glob("*/test_*.py"))
    sys.path += sorted({str(file.parent) for file in files})
    for file in files:
        for group in unittest.defaultTestLoader.loadTestsFromModule(__import__(file.stem)):
            yield from ((f"{file.parent.name}/{test.id()}", test.id()) for test in group)


class TimedResult(unittest.TextTestResult):
    def startTest(self, test):
        self.started = os.times()
        super().startTest(test)

    def addSuccess(self, test):
        *processor, elapsed = (now - then for now, then in zip(os.times(), self.started))
        self.stream.write(f"{elapsed:.1f} s, {sum(processor):.1f} s of the processor, ")
        super().addSuccess(test)


def run(names, stream):
    """Returns the numbers of tests that passed, failed and were skipped."""
    suite = unittest.defaultTestLoader.loadTestsFromNames(names)
    result = unittest.TextTestRunner(stream, False, 2, resultclass=TimedResult).run(suite)
    broken = {getattr(test, "test_case", test) for test, _ in result.failures + result.errors}
    ran_and_broke = sum(isinstance(test, unittest.TestCase) for test in broken)
    return result.testsRun - ran_and_broke - len(result.skipped), len(broken), len(result.skipped)


def run_quietly(names):
    stream = io.StringIO()
    return run(names, stream), stream.getvalue()


def main():
    sys.dont_write_bytecode = True
    wanted = [word for word in sys.argv[1:] if not word.startswith("--")]
    wanted += QUICK * ("--quick" in sys.argv)
    left_out = {name for flag, name in OPTIONAL.items() if flag not in sys.argv and not wanted}
    names = [name for full, name in every_test() if name.split(".")[0] not in left_out
             and (not wanted or any(word in full for word in wanted))]
    if not names or "--list" in sys.argv:
        print("\n".join(names) or "no test has such a name")
        return not names
    groups = [group for module in BESIDE
              if (group := [name for name in names if name.split(".")[0] == module])]
    with ProcessPoolExecutor(2, initializer=os.nice, initargs=(10,)) as pool:
        beside = pool.map(run_quietly, groups)
        counts = run([name for name in names if not any(name in group for group in groups)], sys.stdout)
        for more, text in beside:
            print(text, end="", flush=True)
            counts = tuple(map(sum, zip(counts, more)))
    passed, failed, skipped = counts
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

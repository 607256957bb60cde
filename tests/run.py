#!/usr/bin/env python3
"""Runs the tests:  run.py [--slurm] [--lint] [test_module[.Class[.test]] ...]

LCDLP_BUILD names the build folder, and LCDLP_SANITIZED one that was built with the sanitizers.
"""

import io
import os
import sys
import time
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
OPTIONAL = {"--slurm": "test_slurm", "--lint": "test_lint"}
# These only compute, and wait for nothing. They run beside the others, at a low priority.
BESIDE = {"test_install", "test_lint", "test_models", "test_unit", "test_verify", "test_shipped"}


class TimedResult(unittest.TextTestResult):
    def startTest(self, test):
        self.started = time.monotonic()
        super().startTest(test)

    def addSuccess(self, test):
        self.stream.write(f"{time.monotonic() - self.started:.1f} s ")
        super().addSuccess(test)


def run(names, stream):
    """Returns the numbers of tests that passed, failed and were skipped."""
    suite = unittest.defaultTestLoader.loadTestsFromNames(names)
    result = unittest.TextTestRunner(stream, False, 2, resultclass=TimedResult).run(suite)
    broken = {getattr(test, "test_case", test) for test, _ in result.failures + result.errors}
    ran_and_broke = sum(isinstance(test, unittest.TestCase) for test in broken)
    return result.testsRun - ran_and_broke - len(result.skipped), len(broken), len(result.skipped)


def run_quietly(names):
    os.nice(10)
    stream = io.StringIO()
    return run(names, stream), stream.getvalue()


def main():
    sys.dont_write_bytecode = True
    names = [word for word in sys.argv[1:] if word not in OPTIONAL]
    if names:
        passed, failed, skipped = run(names, sys.stdout)
    else:
        left_out = {name for flag, name in OPTIONAL.items() if flag not in sys.argv}
        modules = {path.stem for path in HERE.glob("test_*.py")} - left_out
        with ProcessPoolExecutor(1) as pool:
            beside = pool.submit(run_quietly, sorted(modules & BESIDE))
            counts = run(sorted(modules - BESIDE), sys.stdout)
            more, text = beside.result()
        print(text, end="")
        passed, failed, skipped = map(sum, zip(counts, more))
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

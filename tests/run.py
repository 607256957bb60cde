#!/usr/bin/env python3
"""Runs the tests:  run.py [--slurm] [--lint] [test_module[.Class[.test]] ...]

LCDLP_BUILD names the build folder, and LCDLP_SANITIZED one that was built with the sanitizers.
"""

import sys
import time
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
OPTIONAL = {"--slurm": "test_slurm", "--lint": "test_lint"}


class TimedResult(unittest.TextTestResult):
    def startTest(self, test):
        self.started = time.monotonic()
        super().startTest(test)

    def addSuccess(self, test):
        self.stream.write(f"{time.monotonic() - self.started:.1f} s ")
        super().addSuccess(test)


def main():
    sys.dont_write_bytecode = True
    names = [word for word in sys.argv[1:] if word not in OPTIONAL]
    if not names:
        left_out = [name for flag, name in OPTIONAL.items() if flag not in sys.argv]
        names = sorted(p.stem for p in HERE.glob("test_*.py") if p.stem not in left_out)
    suite = unittest.defaultTestLoader.loadTestsFromNames(names)
    result = unittest.TextTestRunner(sys.stdout, False, 2, resultclass=TimedResult).run(suite)
    broken = {getattr(test, "test_case", test) for test, _ in result.failures + result.errors}
    ran_and_broke = sum(isinstance(test, unittest.TestCase) for test in broken)
    skipped = len(result.skipped)
    print(f"{result.testsRun - ran_and_broke - skipped} passed, {len(broken)} failed"
          + (f", {skipped} skipped" if skipped else ""))
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main())

"""lcdlp's table of LCD codes, from Python or Sage.

    >>> import lcdlp
    >>> lcdlp.bounds(2, 32, 21).upper
    5
    >>> len(lcdlp.generator_matrix(2, 32, 21))
    21

It runs the program that the environment variable LCDLP names, or else the one that was installed with
it, or else the one on the PATH. q = 4 means Hermitian LCD codes.
"""

import json
import os
import subprocess
from pathlib import Path
from typing import NamedTuple


class Error(Exception):
    """The program has refused or failed. The text is its message."""


class Bounds(NamedTuple):
    """The largest minimum distance of an LCD code lies from `lower` to `upper`."""

    lower: int
    upper: int
    settled: bool
    has_code: bool  # false if the lower bound is by counting, which gives no matrix
    lower_by: str
    model: str


def _run(command: str, q: int, n: int, k: int, form: str) -> str:
    installed = Path(__file__).resolve().parent / "../../../bin/lcdlp"
    program = os.environ.get("LCDLP") or (str(installed) if installed.is_file() else "lcdlp")
    try:
        done = subprocess.run([program, command, str(q), str(n), str(k), "--format", form],
                              capture_output=True, text=True)
    except OSError as cause:
        raise Error(f"cannot run {program}; put it on the PATH, or set LCDLP") from cause
    if done.returncode:
        raise Error(done.stderr.strip())
    return done.stdout


def bounds(q: int, n: int, k: int) -> Bounds:
    answer = json.loads(_run("lookup", q, n, k, "json"))
    return Bounds(*(answer[name] for name in Bounds._fields))


def generator_matrix(q: int, n: int, k: int) -> list[list[int]]:
    """Of an LCD code that reaches the lower bound. For q = 4, the digits 2 and 3 are w and w + 1."""
    return [list(map(int, row)) for row in _run("export", q, n, k, "matrix").split()]

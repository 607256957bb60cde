#!/usr/bin/env python3
"""Another name for checker/lcdlp_check.py."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "checker"))
from lcdlp_check import *  # noqa: E402,F401,F403
from lcdlp_check import main  # noqa: E402

if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

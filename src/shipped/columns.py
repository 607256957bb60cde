"""Turns tables of certified bounds (*.csv) and stored codes (*.jsonl) into C: embed.py FILE... OUT"""

import csv
import json
import sys
from collections import defaultdict
from pathlib import Path


def main() -> None:
    columns: dict[tuple[str, int], dict[tuple[int, int], int]] = defaultdict(dict)
    for path in map(Path, sys.argv[1:-1]):
        lines = path.read_text(encoding="utf-8").splitlines()
        for code in map(json.loads, lines if path.suffix == ".jsonl" else []):
            known, cell = columns["lower", code["q"]], (code["n"], code["k"])
            known[cell] = max(known.get(cell, 0), code["d"])
        for row in csv.DictReader(lines if path.suffix == ".csv" else []):
            q, n, k = (int(row.pop(name)) for name in "qnk")
            for model, text in row.items():
                if text:
                    columns[model, q][n, k] = int(text)  # which refuses a value that is not certified
    out = ['#include "shipped/columns.h"', "const struct shipped_column shipped_columns[] = {"]
    for (name, q), values in sorted(columns.items()):
        longest = max(n for n, _ in values)
        out.append(f'{{"{name}", {q}, {longest}, (const uint16_t[]){{')
        out += ["".join(f"{values.get((n, k), 0)}," for k in range(1, n))
                for n in range(2, longest + 1)]
        out.append("}},")
    Path(sys.argv[-1]).write_text("\n".join([*out, "{0}};", ""]))


if __name__ == "__main__":
    main()

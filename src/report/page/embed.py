"""Joins the report's page, style and scripts into two C arrays: before and after the data."""

import sys
from pathlib import Path


def array(name: str, text: str) -> str:
    data = text.encode() + b"\0"
    lines = (",".join(map(str, data[i:i + 24])) for i in range(0, len(data), 24))
    return f"const unsigned char {name}[] = {{\n" + ",\n".join(lines) + "};\n"


def main() -> None:
    page, style, *scripts = (Path(name).read_text(encoding="utf-8") for name in sys.argv[1:-1])
    script = "\n".join(scripts)
    head, tail = page.replace("@STYLE@", style).replace("@SCRIPT@", script).split("@DATA@")
    Path(sys.argv[-1]).write_text(array("report_head", head) + array("report_tail", tail))


if __name__ == "__main__":
    main()

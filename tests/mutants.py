"""Small changes to C source, for mutate.py."""

import re
from itertools import permutations
from typing import NamedTuple

from check_results import CITES, MODELS, implies

OPERATORS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||",
             "||": "&&", "+": "-", "-": "+"}
# Comments, texts, assertions, and what only words a message or sizes its buffer.
HIDDEN = (r'(?s)/\*.*?\*/|//[^\n]*|#include[^\n]*|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\])\'',
          r"(?s)\b(?:assert|error_prefix|notify|snprintf)\(.*?\);|\bchar \w+\[[^\]]+\]",
          r"(?s)(?:(?<=REFUSE)|(?<=FAIL_INPUT))\(.*?\);")
STATEMENT = re.compile(r"(?<=[;{}_)e]\n)( +)(?!for |if |while |else|do |case |\}|_|/)"
                       r"(?:[^;{}]|(?<=\))\{[^;]*\}|(?<== )\{[^;]*\})+;(?= *_*\n)")
DECLARATION = re.compile(r" *(?:static|const|struct|enum|unsigned|bool|char|int|long|\w+_t)\b")


class Mutant(NamedTuple):
    start: int
    end: int
    new: str
    kind: str = ""

    def apply(self, text):
        return text[:self.start] + self.new + text[self.end:]

    def line(self, text):
        return text.count("\n", 0, self.start) + 1

    def describe(self, text):
        """Its function, and the line as it becomes or the statements that are dropped or swapped."""
        first, last = text.rfind("\n", 0, self.start) + 1, text.index("\n", self.end)
        shown = (f"{self.kind} {text[self.start:self.end]}" if self.kind
                 else text[first:self.start] + self.new + text[self.end:last])
        names = re.findall(r"(?m)^\w[^\n(=]*?(\w+)\(", text[:self.start].rpartition("\n}")[2])
        return "".join(f"{name}: " for name in names[-1:]) + " ".join(shown.split())


def code_of(text):
    for pattern in HIDDEN:
        text = re.sub(pattern, lambda m: re.sub(r"[^\n;]|;(?!\Z)", "_", m[0]), text)
    return text


def successors(texts):
    """For each named constant of an enum without values, the next of the same enum."""
    table = {}
    for body in re.findall(r"enum \w* ?\{([^}=]+)\}", "".join(map(code_of, texts))):
        names = re.findall(r"\b[A-Z][A-Z_0-9]+\b", body)
        names = [name for name in names if not re.search("_(COUNT|KINDS|RULES)$", name)]
        table.update(zip(names, names[1:] + names[:1]))
    return table


def operators(code):
    for m in re.finditer(r"(?<= )(?:[<>]=?|[=!]=|&&|\|\||[-+])(?=[ \n])", code):
        yield Mutant(*m.span(), OPERATORS[m[0]])
    for m in re.finditer(r"for \((?:int|size_t) \w+ = [^;,]+;[^;]*?( < )[^;<]*;", code):
        yield Mutant(*m.span(1), " + 1 < ")


def constants(code, following):
    code = re.sub(r"enum \w* ?\{[^}=]+\}|\{+0\}+", lambda m: "_" * len(m[0]), code)
    for m in re.finditer(r"\b(?:\d+|true|false|[A-Z][A-Z_0-9]+)\b", code):
        new = (str(int(m[0]) + 1) if m[0].isdigit()
               else {"true": "false", "false": "true", **following}.get(m[0]))
        if new:
            yield Mutant(*m.span(), new)
    for m in re.finditer(r"(?<=[( ])(?<!int )(?:\w+(?:\.|->))*q(?=[,;)]| [^=])", code):
        yield Mutant(*m.span(), "2")


def depends(first, second):
    """Whether one statement may write what the other reads."""
    def written(statement):
        return set(re.findall(r"^ *(?:\w+ )*\*?(\w+)[^=(]*[^=!<>]=[^=]", statement)
                   + re.findall(r"^ *\w+\(&?(\w+)", statement))
    return any(written(a) & set(re.findall(r"\w+", b)) for a, b in [(first, second), (second, first)])


def statements(text, code):
    found = [m for m in STATEMENT.finditer(code) if code.rfind("\n}", 0, m.start())
             < code.rfind(") {\n", 0, m.start()) and not re.search(r"\b(mpz_init|_+;)", m[0])]
    for m in found:
        if not DECLARATION.match(m[0]) and not m[0].startswith("    return"):
            yield Mutant(*m.span(), ";", "drop")
    for a, b in zip(found, found[1:]):
        if (a[1] == b[1] and not code[a.end():b.start()].strip("_ \n") and "return" not in b[0]
                and not re.search(r"clear|free", a[0] + b[0]) and depends(a[0], b[0])):
            yield Mutant(a.start(), b.end(), f"{text[slice(*b.span())]}\n{text[slice(*a.span())]}",
                         "swap")


def refinements(text):
    """Each model is said to refine each one that the docs say it does not. The checker never asks
    whether an LP refines a model that is proved by arguments."""
    at = text.find("strong == weak")
    for names in permutations(MODELS, 2) if at >= 0 else []:
        strong, weak = (f'model_find("{name}")' for name in names)
        if not implies(*names) and (names[0] in CITES or names[1] not in CITES):
            yield Mutant(at, at, f"(strong == {strong} && weak == {weak}) || ")


def mutants(text, following):
    code = code_of(text)
    yield from operators(code)
    yield from constants(code, following)
    yield from statements(text, code)
    yield from refinements(text)

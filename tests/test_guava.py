"""Against real GAP and GUAVA: what they print is read, and what we export is confirmed."""

import json
import random

from support import ROOT, Case

CODES = ROOT / "results/codes"


class Guava(Case):
    def gap(self, program):
        file = self.write("program.g", f'LoadPackage("guava");;\n{program}\nQUIT;\n')
        return self.command("gap", "-q", "-b", "--quitonbreak", file).stdout

    def test_every_way_in_which_gap_prints_a_matrix(self):
        chance, program, cases = random.Random(1), "", []
        for q in 2, 3:
            for n in 7, 25, 38, 39, 40, 41, 77, 78, 79, 80, 100:
                k = chance.randint(2, 4)
                rows = [[int(i == j) for j in range(k)] + chance.choices(range(q), k=n - k)
                        for i in range(k)]
                program += f"G := {rows} * Z({q})^0;; C := GeneratorMatCode(G, GF({q}));;\n"
                for way in "Display(G)", "Print(G)", "Print(String(G))", "View(List(G, Unpack))":
                    way = way.replace("Unpack", "r -> List(r, Int)")
                    program += f'{way}; Print("\\n@\\n", WeightDistribution(C), "\\n@\\n");\n'
                    cases.append((q, k))
        parts = self.gap(program).split("@\n")
        self.assertEqual(len(parts), 2 * len(cases) + 1)
        for (q, k), text, weights in zip(cases, parts[::2], parts[1::2]):
            code = json.loads(self.lcdlp("code", "-", "--q", q, "--json", input=text).stdout)
            self.assertEqual((code["k"], list(map(int, code["weights"]))), (k, json.loads(weights)),
                             text)

    def test_guava_confirms_exported_codes(self):
        cells = [row for row in self.table(CODES, "--view", "ranges")
                 if 2 < int(row["k"]) <= int(row["n"]) - 3 <= {"2": 50, "3": 30}[row["q"]]]
        sample, program = random.Random(2).sample(cells, 24), ""
        for row in sample:
            program += self.lcdlp("export", CODES, row["q"], row["n"], row["k"], "--format",
                                  "gap").stdout
            program += (f'Print(RankMat(G), " ", RankMat(G * TransposedMat(G)), " ", '
                        f'MinimumWeight(GeneratorMatCode(G, GF({row["q"]}))), "\\n");\n')
        answers = [line.split() for line in self.gap(program).splitlines() if line[:1].isdigit()]
        self.assertEqual(answers, [[row["k"], row["k"], row["lower"]] for row in sample])

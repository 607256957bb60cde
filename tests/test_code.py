"""lcdlp code"""

import json
import random

from support import FIXTURES, Case

TERNARY = [[1, 0, 0, 2, 1], [0, 1, 0, 1, 0], [0, 0, 1, 2, 2]]
BINARY = [[1, 0, 1, 1, 0, 1], [0, 1, 1, 0, 1, 0]]


def lines(matrix, joint=" ", form="{}", end="\n", spell=str):
    return end.join(form.format(joint.join(map(spell, row))) for row in matrix)


def cyclic(generator, n):
    return [[0] * i + generator + [0] * (n - len(generator) - i)
            for i in range(n - len(generator) + 1)]


class Code(Case):
    def analyse(self, text, q):
        return json.loads(self.lcdlp("code", self.write("g.txt", text), "--q", q, "--json").stdout)

    def test_the_golay_codes_are_not_lcd(self):
        code = self.analyse(lines(cyclic([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 23)), 2)
        self.assertEqual([code[x] for x in ("k", "minimum_distance", "hull_dimension", "lcd", "gap")],
                         [12, 7, 11, False, None])
        self.assertEqual([code["weights"][w] for w in (7, 8, 11, 23)], ["253", "506", "1288", "1"])
        code = self.analyse(lines(cyclic([2, 0, 1, 2, 1, 1], 11)), 3)
        self.assertEqual((code["hull_dimension"], code["gauss_norm"], code["dual_weights"][6]),
                         (5, str(3 ** 11), "132"))

    def test_an_optimal_lcd_code(self):
        text = lines(cyclic([1, 0, 0, 1, 1, 1, 0, 0, 1], 17), "")
        code = self.analyse(text, 2)
        self.assertEqual([code[x] for x in ("k", "minimum_distance", "lcd", "bound", "gap")],
                         [9, 5, True, 5, 0])
        self.assertEqual(code["branch"], {"tau": "O", "beta": 5, "eta": 1})
        self.assertRegex(self.lcdlp("code", "-", "--q", 2, input=text).stdout,
                         r"(?s)\[17,9,5\].*tau = O, beta = 5, eta = 1.*optimal")

    def test_the_ternary_sign_is_the_gram_determinants(self):
        self.assertEqual(self.analyse("1 0 0", 3)["branch"], {"epsilon": 1})
        self.assertEqual(self.analyse("1 1 0", 3)["branch"], {"epsilon": -1})

    def test_matrices_as_people_paste_them(self):
        for q, m in (2, BINARY), (3, TERNARY):
            k, n, flat = len(m), len(m[0]), lines(m, ", ", end=",\n")
            nested = "[" + lines(m, ", ", "[{}]", ",\n") + "]"
            gap = [f"0*Z({q})", f"Z({q})^0", f"Z({q})"]
            clean = self.analyse(lines(m), q)
            self.assertEqual((clean["n"], clean["k"]), (n, k))
            for text in [
                    lines(m, ""), lines(m, ","), lines(m, "\t", end="\r\n\r\n"), lines(m, ";"),
                    lines(m, ",", spell=lambda x: f'"{x}"'), lines(m, ";", spell="{}.0".format),
                    lines(m, " ", "[{}]"), lines(m, ", ", "({})"), nested, f"G := {nested};;",
                    lines(m, spell=lambda x: "-1" if x == 2 else str(x)),
                    lines(m, "", spell=lambda x: "\u22121" if x == 2 else str(x)),
                    lines(m, spell=lambda x: str(x or ".")), "[" + lines(m, end="; ") + "]",
                    "[ " + lines(m, ", ", "[ {} ]", ",\n", gap.__getitem__) + " ]",
                    f"G := {nested}*Z({q})^0;", f"G = matrix(GF({q}), {nested})",
                    f"G = matrix(GF({q}), {k}, {n}, {nested})", f"Matrix(GF({q}),{k},{n},[{flat}]);",
                    f"C := LinearCode<GF({q}), {n} | {lines(m, ',', '[{}]', ',')}>;",
                    f"G := KMatrixSpace(GF({q}), {k}, {n}) ! [{flat}];",
                    f"[{n}, {k}, 2] Linear Code over GF({q})\nGenerator matrix:\n"
                    + lines(m, " ", "[{}]"),
                    f"My code (2024)\n\n# a comment\n{lines(m)}\n\n", lines(m, " & ", "{} \\\\"),
                    nested.replace("[", "{").replace("]", "}"),
                    lines(m, spell="{:.18e}".format), f"```\n{lines(m)}\n```",
                    f"c1,c2,c3,c4,c5,c6\n{lines(m, ',')}",
                    lines(m).encode("utf-16"), nested.encode("utf-8-sig")]:
                with self.subTest(text):
                    self.assertEqual(self.analyse(text, q), clean)

    def test_dependent_rows_are_reduced_with_a_notice(self):
        done = self.lcdlp("code", "-", "--q", 3, input=lines(TERNARY + TERNARY[:1] + [[0] * 5]))
        self.assertIn("dependent", done.stderr)
        self.assertIn("[5,3,2]", done.stdout)

    def test_bad_matrices(self):
        for text, cause in [("1 0 1\n0 1\n", "line 2"), ("1 0 2\n", "not an element of GF(2)"),
                            ("", "no matrix"), ("0 0 0", "zero word"),
                            ("[[1,0,1],[0,1,1]", "never closed"), ("1 0 x 1\n1 1 0 1", '"x"'),
                            ("1 0 1\nand 1 1 0", "line 2"), ("[" * 9999, "nested"),
                            ("NaN,0,1,1\n0,1,1,0\n", "line 1"), ("l01101\n011010\n", "line 1"),
                            ("[1 1 0]\n0 1 1\n", "line 2, column 1: this row has no brackets"),
                            ("matrix(GF(3), [[1,0,1]])", "GF(3)"), ("1" * 1025, "1024"),
                            ("Matrix(GF(2),2,3,[1,0,1,1])", "6 entries"), (b"PK\3\4\0\0", "text")]:
            self.refused("code", self.write("g.txt", text), "--q", 2, naming=cause)
        self.refused("code", "g.txt", naming="--q")

    def systematic(self, n, k):
        chance = random.Random(n)
        return lines([[int(i == j) for j in range(k)] + chance.choices((0, 1), k=n - k)
                      for i in range(k)], "")

    def test_the_smaller_side_is_enumerated_up_to_the_limit(self):
        for n, k in (64, 32), (200, 190):
            code = self.analyse(self.systematic(n, k), 2)
            self.assertEqual([sum(map(int, code[side])) for side in ("weights", "dual_weights")],
                             [2 ** k, 2 ** (n - k)])
        code = self.analyse(self.systematic(80, 40), 2)
        self.assertIsNone(code["weights"])
        self.assertIn(code["minimum_distance"], range(6, 13))

    def parameters(self, *words, **options):
        out = self.lcdlp("code", *words, "--format", "jsonl", **options).stdout
        return [[code[x] for x in ("n", "k", "minimum_distance")]
                for code in map(json.loads, out.splitlines())]

    def test_the_forms_that_were_misread(self):
        right = {"01": [[78, 2, 39]], "02": [[40, 2, 20]], "03": [[7, 4, 3]], "14": [[11, 6, 5]],
                 "05": [[5, 2, 2], [5, 2, 3]]}
        files = sorted((FIXTURES / "cases/matrices").iterdir())
        self.assertEqual(len(files), 16)
        for file in files:
            number = file.name[:2]
            if number in ("11", "15"):
                self.refused("code", file, "--q", 2, naming="line 1, column")
            else:
                self.assertEqual(self.parameters(file, "--q", 2 + (number == "14")),
                                 right.get(number, [[5, 2, 3]]), file)

    def test_relatives_of_those_forms(self):
        for text in ["2 6\n" + lines(BINARY), f"array({BINARY}, dtype=uint8)",
                     "\\begin{bmatrix}" + lines(BINARY, "&", end="\\\\") + "\\end{bmatrix}",
                     "\\left(\\begin{array}{cccccc}" + lines(BINARY, "&", end="\\\\\n")
                     + "\\end{array}\\right)"]:
            self.assertEqual(self.parameters("-", "--q", 2, input=text), [[6, 2, 3]], text)

    def test_the_whole_space_parity_checks_and_polynomials(self):
        self.assertEqual(self.parameters("-", "--q", 2, input="10\n01"), [[2, 2, 1]])
        self.assertEqual(self.parameters("-", "--q", 2, "--parity-check",
                                         input="1010101\n0110011\n0001111"), [[7, 4, 3]])
        self.assertEqual(self.parameters("--q", 3, "--n", 11, "--polynomial", "x^5+x^4-x^3+x^2-1"),
                         [[11, 6, 5]])
        self.refused("code", "--q", 2, "--n", 8, "--polynomial", "x^3+x+1", naming="divide")

    def test_a_stray_character_anywhere_never_gives_another_code(self):
        for text in lines(BINARY), str(BINARY), lines(BINARY, ""):
            for place in range(len(text) + 1):
                done = self.lcdlp("code", "-", "--q", 2, input=text[:place] + "O" + text[place:],
                                  status=None)
                self.assertTrue(done.returncode == 2 or "[6,2,3]" in done.stdout, (place, text))

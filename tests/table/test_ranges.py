"""Every command gives one answer for a cell."""

import ctypes
import json
import random

from support import BUILD, Case, shipped_ranges


class OneAnswer(Case):
    def test_the_library_has_the_ranges_of_the_table(self):
        """It is what lookup calls, and cheap enough for a large sample."""
        lookup = ctypes.CDLL(str(BUILD / "liblcdlp.so")).lcdlp_lookup
        lower, upper = ctypes.c_int(), ctypes.c_int()
        griesmer = [cell for cell, r in shipped_ranges().items() if r["upper_by"] == "griesmer"]
        for cell in griesmer + random.Random(1).sample(sorted(shipped_ranges()), 3000):
            self.assertEqual(lookup(ctypes.byref(lower), ctypes.byref(upper), *cell, None), 0)
            r = shipped_ranges()[cell]
            self.assertEqual((lower.value, upper.value), (r["lower"], r["upper"]), cell)

    def test_the_page_has_the_ranges_of_the_table(self):
        page = self.lcdlp("report", "--out", "-").stdout
        data = json.loads(page.split('id="data">')[1].split("</script>")[0])
        self.assertEqual({(q, n, cell[0]): cell[1:3] for q, n, *row in data["rows"] for cell in row},
                         {cell: [r["lower"], r["upper"]] for cell, r in shipped_ranges().items()})

    def test_lookup_and_show_have_them_too(self):
        chance = random.Random(2)
        quick = [c for c, r in shipped_ranges().items() if r["upper_by"] in ("counting", "gauss")]
        for cell in [(2, 257, 6), *chance.sample(quick, 6)]:
            r = shipped_ranges()[cell]
            self.assertRegex(self.lcdlp("show", *cell).stdout,
                             rf"^Theorem[^:]*?\sd <?= {r['upper']}\.")
        for cell in [(2, 257, 6), *chance.sample(sorted(shipped_ranges()), 100)]:
            r, said = shipped_ranges()[cell], json.loads(self.lcdlp("lookup", *cell, "--json").stdout)
            self.assertEqual([said[key] for key in ("lower", "upper", "model")],
                             [r[key] for key in ("lower", "upper", "upper_by")])

    def test_a_classification_knows_the_codes_that_the_rules_give(self):
        matrix = self.lcdlp("export", 2, 44, 9, "--format", "matrix").stdout
        self.lcdlp("code", "-", "--q", 2, "--add", self.out, input=matrix)
        self.sweep("--q", 2, "--n", 45, "--k", 9)
        self.assertIn("exists", self.lcdlp("classify", 2, 45, 9, 18, "--fresh", "--budget", 1,
                                           "--out", self.out).stdout)

    def test_what_a_run_calls_settled_is_so_in_its_folder_or_is_named_as_shipped(self):
        for name, words in ("a", "--q 4 --n 14 --k 3"), ("b", "--q 2 --n 2..8 --fresh"):
            said = self.lcdlp("classify", *words.split(), "--budget", 10, "--out", name).stdout
            own = [r["status"]
                   for r in self.table(name, "--view", "ranges", *words.split()[:4])].count("settled")
            self.assertEqual(json.loads(self.lcdlp("status", name, "--json").stdout)["settled"], own)
            self.assertIn(f"({own} settled" if name == "b" else f"and {own} by this folder alone", said)

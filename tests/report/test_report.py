"""The HTML report, in a real browser."""

import os
import unittest
from xml.etree import ElementTree

import browser
from support import FIXTURES, PAPER, Case, rows, wait_for


@unittest.skipUnless(os.environ.get("CI") or browser.is_usable(), "Chromium is not installed")
class Report(Case):
    def open(self, *words, status=0):
        self.lcdlp("report", "--out", "r.html", *words, status=status)
        self.page = browser.Browser(self.dir / "profile")
        self.addCleanup(self.page.close)
        self.addCleanup(self.assert_quiet)
        self.page.open(self.dir / "r.html")

    def assert_quiet(self):
        self.assertEqual(self.page.seen("Runtime.exceptionThrown"), [])
        self.assertNotIn("error", [e["entry"]["level"] for e in self.page.seen("Log.entryAdded")])
        self.assertEqual([r["request"]["url"] for r in self.page.seen("Network.requestWillBeSent")],
                         [(self.dir / "r.html").as_uri()])

    def text(self, name):
        return " ".join(self.page.js(f"byId('{name}').innerText").split())

    def on_cell(self, n, k, expression):
        """`x` and `y` are near the cell's lower right corner in the binary map."""
        return self.page.js(f"""{{ const box = map.canvas.getBoundingClientRect();
            const x = AXIS.left + {k} * map.width - 2, y = AXIS.top + {n - 1} * map.size - 2;
            {expression} }}""")

    def place(self, n, k):
        return self.on_cell(n, k, "[box.left + x, box.top + y]")

    def colour(self, n, k):
        return self.on_cell(n, k, "[...map.canvas.getContext('2d').getImageData(x, y, 1, 1).data]")

    def test_hover_click_and_keyboard(self):
        self.open(PAPER)
        self.assertEqual(self.page.js("byId('view').value"), "gain")
        for _ in range(10):
            self.page.key("Tab", 9)
        self.assertIn("q = 2, n = 2, k = 1", self.text("details"))
        self.page.mouse(*self.place(15, 4))
        self.assertEqual(self.text("details"),
                         "q = 2, n = 15, k = 4 d ≤ 6 by the model gauss. counting 8 certified "
                         f"gauss 6 certified The proof: lcdlp show '{PAPER}' 2 15 4")
        self.page.mouse(*self.place(7, 6), click=True)
        self.page.mouse(*self.place(9, 2))
        self.page.mouse(1, 1)
        self.assertIn("n = 7, k = 6", self.text("details"))
        for key, cell in ("ArrowRight", "7, k = 6"), ("ArrowUp", "6, k = 5"), ("Home", "6, k = 1"):
            self.page.key(key)
            self.assertIn("n = " + cell, self.text("details"))

    def test_the_three_views(self):
        self.open(PAPER, "--against", self.write("t.csv", "q,n,k,lower,upper\n2,15,4,,7\n2,20,8,,6"))
        self.assertEqual(self.page.js("byId('view').value"), "comparison")
        self.page.choose("view", "bound")
        self.assertNotEqual(self.colour(20, 1), self.colour(20, 19))
        self.page.choose("view", "gain")
        self.assertEqual(self.text("legend"), "equal (128) lower by 1 (61) lower by 2 (1)")
        self.assertEqual(self.colour(15, 4), [0, 114, 178, 255])
        self.page.choose("view", "comparison")
        self.assertEqual(self.text("legend"),
                         "ours is better (1) the published one is better (1) not in the tables (188)")
        self.assertEqual(self.colour(20, 8), [230, 159, 0, 255])

    def test_users_text_stays_text_and_doubt_shows(self):
        title = "</script><img src=x onerror=alert(1)> & \"\u00e9\" @DATA@"
        table = self.write("<b>.csv", "q,n,k,upper\n2,7,4,3\n")
        self.open(FIXTURES / "format-1", "--title", title, "--against", table)
        self.assertEqual(self.text("title"), title)
        self.assertIn("<b>.csv", self.text("sources"))
        self.assertEqual(self.page.js("document.querySelectorAll('img, b').length"), 0)
        self.assertIn("not certified (1)", self.text("legend"))

    def test_32000_cells(self):
        self.out.mkdir()
        self.write("out/bounds.json", {"format": 1, "bounds": [
            {"q": 2, "n": n, "k": k, "model": "gauss", "bound": n - k, "status": "screened"}
            for n in range(2, 257) for k in range(1, n)]})
        self.open(self.out)
        self.assertIn("32640 cells", self.text("totals"))
        self.assertLess(self.page.js("document.querySelectorAll('*').length"), 140)
        self.page.mouse(*self.place(150, 70))
        self.assertIn("gauss 80? screened", self.text("details"))
        self.assertIn("n = 150, k = 70", self.text("details"))

    def test_the_shipped_ranges_with_links_matrices_and_a_picture(self):
        words = "--q", 2, "--n", "2..64"
        self.open(*words)
        ranges = rows(self.lcdlp("table", *words, "--view", "ranges", "--format", "csv").stdout)
        self.assertIn(f"settled ({sum(r['status'] == 'settled' for r in ranges)})", self.text("legend"))
        self.page.choose("goto", "32 21")
        self.assertEqual(self.page.js("location.hash"), "#2,32,21")
        q, n, k = self.page.js("Object.keys(data.codes).findLast((c) => data.codes[c][1])").split(",")
        self.page.choose("goto", f"({q}, {n}, {k})")
        matrix = self.lcdlp("export", q, n, k, "--format", "matrix").stdout
        self.assertEqual(self.text("matrix").split(), matrix.split())
        self.page.js("byId('copy').click()")
        self.assertEqual(self.page.js("getSelection().toString()").split(), matrix.split())
        self.page.choose("goto", "2 99 9")
        self.assertIn("No such cell", self.text("missing"))
        picture = ElementTree.fromstring(self.page.js("picture()"))
        self.assertGreater(len(picture.findall(".//{*}rect")), len(ranges))
        self.assertIn("Binary LCD codes, the ranges", picture.find("{*}title").text)

    def test_all_three_alphabets_with_their_meanings(self):
        self.open()
        self.assertLessEqual((self.dir / "r.html").stat().st_size, 8_000_000)
        self.assertEqual(self.page.js("[...byId('q').options].map((o) => o.value)"), ["2", "3", "4"])
        self.assertIn("largest minimum distance", self.text("meaning"))
        self.assertEqual(self.page.js("data.models.filter((name) => !MODELS[name])"), [])
        for cell, said in [("4 10 5", "quantum code [[10,5,5;5]]"), ("4 10 5", "stand for ω"),
                           ("3 243 100", "no matrix"), ("2 200 160", "shortened"),
                           ("300 3", "lcdlp export 2 300 3 --format matrix")]:
            self.page.choose("goto", cell)
            self.assertIn(said, self.text("details"))

    def test_axes_stay_in_view_on_a_phone(self):
        self.open("--q", 2, "--n", "2..64")
        self.page.call("Emulation.setDeviceMetricsOverride", width=380, height=700,
                       deviceScaleFactor=2, mobile=True)
        self.page.js("location.hash = '#2,60,40'; dispatchEvent(new Event('resize'))")
        wait_for(lambda: "n = 60, k = 40" in self.text("details"))
        self.assertEqual(self.page.js("""{ const at = (node) => node.getBoundingClientRect();
            const reason = byId('details').children[2];
            [map.frame.scrollLeft > 0, map.frame.scrollTop > 0, at(map.canvas).top - at(map.frame).top,
             at(map.canvas).left - at(map.frame).left, document.body.scrollWidth <= 380,
             reason.textContent.startsWith('d ≥') && at(reason).top < innerHeight] }"""),
                         [True, True, 0, 0, True, True])
        self.page.js("byId('details').scrollTop = 50")
        self.page.choose("goto", "50 20")
        self.assertEqual(self.page.js("byId('details').scrollTop"), 0)

    def test_a_new_size_keeps_the_cell_and_the_message(self):
        self.open("--q", 2, "--n", "2..64")
        self.page.choose("goto", "60 40")
        self.page.choose("goto", "99 9")
        self.page.call("Emulation.setDeviceMetricsOverride", width=380, height=700,
                       deviceScaleFactor=2, mobile=True)
        wait_for(lambda: self.page.js("map.canvas.clientWidth") <= 380)
        self.assertIn("No such cell", self.text("missing"))
        self.assertEqual(self.page.js("location.hash"), "#2,60,40")

    def test_a_link_holds_the_settings_and_zooming_keeps_the_cell(self):
        self.open("--n", "2..130")
        self.page.choose("goto", "3 120 60")
        chosen = {"view": "gain", "model": "3", "over": "2", "zoom": "20", "lengths": "100 130"}
        for name, value in chosen.items():
            self.page.choose(name, value)
        legend = self.text("legend")
        self.assertIn(f"{sum(range(99, 130))} of", self.text("totals"))
        self.assertIn("lcdlp show 3 120 60 --models projection", self.text("details"))
        self.assertLess(self.page.js("Math.max(map.canvas.width, map.canvas.height)"), 1400)
        self.assertGreater(self.page.js("map.frame.scrollLeft"), 0)
        self.page.js("CONTROLS.forEach((id) => { byId(id).value = defaults[id] }); followAddress()")
        self.assertEqual({name: self.page.js(f"byId('{name}').value") for name in chosen}, chosen)
        self.assertEqual((self.text("legend"), self.page.js("nameOf(map.chosen)")),
                         (legend, "3,120,60"))
        self.page.choose("lengths", "500 600")
        self.assertEqual(self.text("missing"), "No cell has been chosen.")

    def test_go_to_links_and_one_models_own_bound(self):
        self.open("--q", 2, "--n", "250..260")
        self.page.choose("goto", "2 99 9")
        self.page.choose("goto", "257 6")
        self.assertEqual(self.text("missing"), "")
        self.page.js("map.move(1, 0); byId('goto').focus()")
        self.page.key("Enter", 13)
        self.assertEqual(self.page.js("location.hash"), "#2,257,6")
        self.assertEqual(self.page.js("[BEST, 0].map((model) => "
                                      "lookOfRange(map.chosen, {model}).text)"),
                         ["128", "128–130"])
        self.assertGreater(self.page.js("map.width"), len("128–130") * 6)
        self.page.js("choose(cells.findLast((c) => c.pattern.codeRule === ZERO_COLUMN && "
                     "sourceOf(c).n >= 250 && c.k < 250));"
                     "globalThis.from = nameOf(sourceOf(map.chosen));"
                     "document.querySelector('#details p a').click()")
        wait_for(lambda: self.page.js("nameOf(map.chosen) === from"))

    def test_a_conflict_names_its_cells(self):
        self.open(PAPER, "--against", self.write("t.csv", "q,n,k,lower,upper\n2,15,4,7,8\n"), status=1)
        self.assertIn("(2,15,4)", self.text("conflicts"))

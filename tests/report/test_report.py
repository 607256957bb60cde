"""The HTML report, in a real browser."""

import os
import unittest
from xml.etree import ElementTree

import browser
from support import FIXTURES, PAPER, Case, rows, wait_for


@unittest.skipUnless(os.environ.get("CI") or browser.is_usable(), "Chromium is not installed")
class Report(Case):
    def open(self, *words):
        self.lcdlp("report", "--out", "r.html", *words)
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
        return self.page.js(f"""{{ const map = maps[0], box = map.canvas.getBoundingClientRect();
            const x = {k} * map.width - 2, y = {n - 1} * map.size - 2;
            {expression} }}""")

    def place(self, n, k):
        return self.on_cell(n, k, "[box.left + x, box.top + y]")

    def colour(self, n, k):
        return self.on_cell(n, k, "[...map.canvas.getContext('2d').getImageData(x, y, 1, 1).data]")

    def test_hover_click_and_keyboard(self):
        self.open(PAPER)
        self.assertEqual(self.page.js("byId('view').value"), "gain")
        for _ in range(8):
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
        self.assertEqual(self.text("legend"), "equal (180) lower by 1 (100) lower by 2 (1)")
        self.assertEqual(self.colour(15, 4), [0, 114, 178, 255])
        self.page.choose("view", "comparison")
        self.assertEqual(self.text("legend"), "below (1) above (1) not in the tables (279)")
        self.assertEqual(self.colour(20, 8), [230, 159, 0, 255])

    def test_users_text_stays_text_and_doubt_shows(self):
        title = "</script><img src=x onerror=alert(1)> & \"\u00e9\" @DATA@"
        table = self.write("<b>.csv", "q,n,k,upper\n2,7,4,3\n")
        self.open(FIXTURES / "format-1", "--title", title, "--against", table)
        self.assertEqual(self.text("title"), title)
        self.assertIn("<b>.csv", self.text("sources"))
        self.assertEqual(self.page.js("document.querySelectorAll('img, b').length"), 0)
        self.assertIn("not certified (6)", self.text("legend"))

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
        q, n, k = self.page.js("Object.keys(data.codes).at(-1)").split(",")
        self.page.choose("goto", f"({q}, {n}, {k})")
        matrix = self.lcdlp("export", q, n, k, "--format", "matrix").stdout
        self.assertEqual(self.text("matrix").split(), matrix.split())
        self.page.js("byId('copy').click()")
        self.assertEqual(self.page.js("getSelection().toString()").split(), matrix.split())
        self.page.choose("goto", "2 99 9")
        self.assertIn("No such cell", self.text("missing"))
        picture = ElementTree.fromstring(self.page.js("pictureOf(maps, settings())"))
        self.assertGreater(len(picture.findall(".//{*}rect")), len(ranges))

    def test_all_three_alphabets_with_their_meanings(self):
        self.open()
        self.assertEqual(self.page.js("maps.map((m) => m.q)"), [2, 3, 4])
        self.assertIn("largest minimum distance", self.text("meaning"))
        self.assertEqual(self.page.js("data.models.filter((name) => !MODELS[name])"), [])
        for cell, said in [("4 10 5", "quantum code [[10,5,5;5]]"), ("2 256 128", "no matrix"),
                           ("300 3", "lcdlp export 2 300 3 --format matrix")]:
            self.page.choose("goto", cell)
            self.assertIn(said, self.text("details"))

    def test_axes_stay_in_view_on_a_phone(self):
        self.open("--q", 2, "--n", "2..64")
        self.page.call("Emulation.setDeviceMetricsOverride", width=380, height=700,
                       deviceScaleFactor=2, mobile=True)
        self.page.js("location.hash = '#2,60,40'")
        wait_for(lambda: "n = 60, k = 40" in self.text("details"))
        self.assertEqual(self.page.js("""{ const frame = maps[0].top.parentNode;
            const at = (node) => node.getBoundingClientRect();
            [frame.scrollLeft > 0, frame.scrollTop > 0, at(maps[0].top).top - at(frame).top,
             at(maps[0].left).left - at(frame).left, document.body.scrollWidth <= 380] }"""),
                         [True, True, 0, 0, True])

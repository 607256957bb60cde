"""The HTML report, in a real browser."""

import os
import unittest

import browser
from support import FIXTURES, PAPER, Case


@unittest.skipUnless(os.environ.get("CI") or browser.is_usable(), "Chromium is not installed")
class Report(Case):
    def open(self, folder, *words):
        self.lcdlp("report", folder, "--out", "r.html", *words)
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
            const x = MARGIN.left + {k} * map.size - 2, y = MARGIN.top + {n - 1} * map.size - 2;
            {expression} }}""")

    def place(self, n, k):
        return self.on_cell(n, k, "[box.left + x, box.top + y]")

    def colour(self, n, k):
        return self.on_cell(n, k, "[...map.canvas.getContext('2d').getImageData(x, y, 1, 1).data]")

    def test_hover_click_and_keyboard(self):
        self.open(PAPER)
        self.page.key("Tab", 9)
        for _ in range(3):
            self.page.key("Tab", 9)
        self.assertIn("q = 2, n = 2, k = 1", self.text("details"))
        self.page.mouse(*self.place(15, 4))
        self.assertEqual(self.text("details"),
                         "q = 2, n = 15, k = 4 counting 8 certified gauss 6 certified")
        self.page.mouse(*self.place(7, 6), click=True)
        self.page.mouse(*self.place(9, 2))
        self.page.mouse(1, 1)
        self.assertIn("n = 7, k = 6", self.text("details"))
        for key, cell in ("ArrowRight", "7, k = 6"), ("ArrowUp", "6, k = 5"), ("Home", "6, k = 1"):
            self.page.key(key)
            self.assertIn("n = " + cell, self.text("details"))

    def test_the_three_views(self):
        self.open(PAPER, "--against", self.write("t.csv", "q,n,k,lower,upper\n2,15,4,,7\n2,20,8,,6"))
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
        self.assertLess(self.page.js("document.querySelectorAll('*').length"), 100)
        self.page.mouse(*self.place(150, 70))
        self.assertIn("n = 150, k = 70 gauss 80? screened", self.text("details"))

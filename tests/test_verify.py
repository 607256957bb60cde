"""All three checkers refuse what is not a proof."""

import json

from support import BUILD, PAPER, Case


class Verify(Case):
    separators = ", ", ": "

    def setUp(self):
        super().setUp()
        self.sweep("--q", 2, "--n", 15, "--k", "4,5,11", "--models", "counting,gauss")
        self.file = self.out / "certificates.jsonl"
        self.lines = [json.loads(line) for line in self.file.read_text().splitlines()]
        for line in self.lines:
            del line["crc"]
        self.table = json.loads((self.out / "bounds.json").read_text())

    def find(self, kind, k=4, model="gauss"):
        return next(c for c in self.lines if (c["kind"], c["k"], c["model"]) == (kind, k, model))

    def store(self):
        self.file.write_text("".join(json.dumps(c, separators=self.separators) + "\n"
                                     for c in self.lines))
        (self.out / "bounds.json").write_text(json.dumps(self.table, indent=1))

    def assert_refused(self, *naming):
        self.store()
        done = self.lcdlp("verify", self.out, status=1)
        self.assertTrue(done.stdout.startswith("FAILED"))
        for text in naming:
            self.assertIn(text, done.stderr)
        self.command(BUILD / "lcdlp-verify", self.out, status=1)
        self.assertIn("FAILED", self.check_in_python(self.out, status=1).stderr)

    def test_a_proof_in_another_layout_is_still_a_proof(self):
        self.lines = [dict(sorted(c.items())) for c in reversed(self.lines)]
        self.store()
        self.lcdlp("verify", self.out, "-j", 3)
        self.check_in_python(self.out)

    def test_a_line_that_was_altered_under_its_checksum(self):
        self.file.write_text(self.file.read_text().replace('"denominator":"', '"denominator":"0', 1))
        self.assertIn("checksum", self.lcdlp("verify", self.out, status=1).stderr)
        self.check_in_python(self.out, status=1)
        self.sweep("--q", 2, "--n", 15, "--k", 4, "--models", "gauss")
        self.lcdlp("verify", self.out)

    def test_a_witness_off_by_ten_to_the_minus_30(self):
        witness = self.find("witness")
        witness["denominator"] += "0" * 30
        witness["numerators"] = {name: text + "0" * 30
                                 for name, text in witness["numerators"].items()}
        self.store()
        self.lcdlp("verify", self.out)
        name, text = witness["numerators"].popitem()
        witness["numerators"][name] = str(int(text) + 1)
        self.assert_refused("violates the row size", "n=15 k=4", "no valid witness")

    def test_a_repeated_key_or_text_after_the_object(self):
        self.store()
        whole = self.file.read_text()
        name, text = list(self.find("witness")["numerators"].items())[-1]
        last = f'"{name}"{self.separators[1]}"{text}"'
        for old, new in (last + "}", f"{last},{last}}}"), ("}}", '},"d":1}'), ("}}", "}}x"):
            self.file.write_text(whole.replace(old, new))
            self.assertIn("malformed JSON", self.lcdlp("verify", self.out, status=1).stderr)

    def test_a_witness_of_zeros(self):
        self.find("witness").update(denominator="0", numerators={})
        self.assert_refused("denominator")

    def test_a_witness_that_claims_a_larger_distance(self):
        self.find("witness")["d"] += 1
        self.assert_refused("is not zero")

    def test_zero_multipliers(self):
        farkas = self.find("farkas")
        farkas["multipliers"] = dict.fromkeys(farkas["multipliers"], "0")
        self.assert_refused("no contradiction")

    def test_multipliers_of_the_wrong_sign(self):
        farkas = self.find("farkas", model="counting")
        farkas["multipliers"] = {name: str(-int(text))
                                 for name, text in farkas["multipliers"].items()}
        self.assert_refused("is negative")

    def test_multipliers_from_another_cell(self):
        self.find("farkas", 5, "counting")["multipliers"] = \
            self.find("farkas", 4, "counting")["multipliers"]
        self.assert_refused("no contradiction")

    def test_a_row_of_a_stronger_model(self):
        self.find("farkas", model="counting")["multipliers"]["selector"] = "0"
        self.assert_refused('no row "selector"')

    def test_an_inadmissible_branch(self):
        self.find("witness")["branch"] = "E,0,1"
        self.assert_refused("admissible")

    def test_numbers_that_are_not_decimal_strings(self):
        for bad in 1, "1 0", "0x1", "", "1e3", None:
            self.find("witness")["denominator"] = bad
            self.assert_refused("decimal string")

    def test_any_missing_certificate(self):
        complete = self.lines
        for missing in complete:
            self.lines = [c for c in complete if c is not missing]
            self.assert_refused("no valid witness" if missing["kind"] == "witness"
                                else f"excludes branch {missing['branch']}")

    def test_a_bound_moved_either_way(self):
        self.table["bounds"][1]["bound"] -= 1
        self.assert_refused("gauss q=2 n=15 k=4", "excludes branch")
        self.table["bounds"][1]["bound"] += 2
        self.assert_refused("no valid witness at d=7")

    def test_a_weak_models_witness_does_not_serve_a_stronger(self):
        self.table["bounds"][1]["bound"] = self.table["bounds"][0]["bound"]
        self.assert_refused("no valid witness at d=8")

    def test_a_strong_models_exclusion_does_not_serve_a_weaker(self):
        self.table["bounds"][0]["bound"] = self.table["bounds"][1]["bound"]
        self.assert_refused("counting q=2 n=15 k=4")

    def test_an_undecided_interval_is_checked_too(self):
        self.table["bounds"][1].update(status="undecided", lower=1, bound=5)
        self.assert_refused("not proved")

    def test_a_damaged_or_later_table(self):
        self.table["bounds"].append(self.table["bounds"][0])
        self.store()
        self.assertIn("twice", self.lcdlp("verify", self.out, status=1).stderr)
        self.table["format"] = 2
        self.store()
        self.refused("verify", self.out, naming="format 2")
        self.refused("sweep", "--q", 2, "--n", 5, "--out", self.out, naming="format 2")
        self.refused("verify", "nowhere", naming="not a results folder")

    def test_the_referees_checker_needs_only_gmp_and_jansson(self):
        self.command(BUILD / "lcdlp-verify", PAPER, "-j", 2)
        libraries = self.command("ldd", BUILD / "lcdlp-verify").stdout
        self.assertIn("libgmp", libraries)
        self.assertNotRegex(libraries, r"glpk|flint|mpi|libm\.")


class VerifyCompact(Verify):
    """The layout that lcdlp writes has a reader of its own."""

    separators = ",", ":"

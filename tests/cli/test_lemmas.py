"""Files of lemmas: their verdicts, their errors, their encodings and their certificate."""
import json
import subprocess
from pathlib import Path
from typing import Any, Union

from mpmath import mpf, sin

from program import PROGRAM, ProgramTest, run

FILE = """# Comments start with #, and may hold : ; and \u00e9.
L = log(e/(e-1))
P(x,y) = sin(x)*cos(y)   # x and y are parameters
q = z^2
lemma small_L: L < 1/2
lemma wrong: for x in [0,1]: P(x,0) < x/2 + 1/100
lemma open: ellipk(1/2) == gamma(1/4)^2/(4*sqrt(pi))

lemma square: for z in [-1,1]:
    # This comment is inside a lemma.

    q <= 1
"""
VERDICTS = [("small_L", True), ("wrong", False), ("open", None), ("square", True)]


class LemmaTest(ProgramTest):
    def write(self, text: Union[str, bytes]) -> str:
        path = self.folder / "lemmas.txt"
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return str(path)

    def lemmas(self, status: int, text: Union[str, bytes], *args: str) -> Any:
        done = run("prove", "--file", self.write(text), "--json", *args)
        self.assertEqual(done.returncode, status, done.stderr)
        return json.loads(done.stdout)["lemmas"]


class Verdicts(LemmaTest):
    def test_every_lemma_is_decided(self) -> None:
        found = self.lemmas(1, FILE)
        self.assertEqual([(row["name"], row["holds"]) for row in found], VERDICTS)
        for row in found:
            self.assertEqual(list(row), ["name", "holds", "statement", "witness", "reason"])
            self.assertEqual(row["reason"] is None, row["holds"] is not None)
        x = mpf(found[1]["witness"])
        self.assertTrue(0 <= x <= 1 and sin(x) >= x / 2 + mpf("0.01"))
        self.assertIn("where q = z^2.", found[3]["statement"])
        lines = run("prove", "--file", self.write(FILE)).stdout.splitlines()
        self.assertEqual([line.split()[:2] for line in lines],
                         [["small_L:", "proved"], ["wrong:", "false"], ["open:", "undecided:"],
                          ["square:", "proved"]])

    def test_only(self) -> None:
        for status, args, names in [(0, ["--only", "square"], ["square"]),
                                    (3, ["--only", "open,small_L"], ["small_L", "open"]),
                                    (1, ["--only", "open", "--only", "wrong"], ["wrong", "open"])]:
            self.assertEqual([row["name"] for row in self.lemmas(status, FILE, *args)], names)
        self.assert_fails(2, "no lemma 'L'", "prove", "--file", self.write(FILE), "--only", "L")
        self.assert_fails(2, "needs --file", "prove", "1<2", "--only", "a")
        self.assert_fails(2, "no --on", "prove", "--file", self.write(FILE), "--on", "0,1")

    def test_a_lemma_takes_only_the_definitions_that_it_needs(self) -> None:
        text = "".join(f"a{k} = {k}+b\n" if k else "b = 1/2\n" for k in range(300))
        text += "x = 5\ng(x) = x^2\nlemma one: a299 - a7 == 292\nlemma two: g(2) < x\n"
        text += "lemma hides: for b in (1,2): g(b) > 1\nlemma bound: limit(1/s,s,inf) < b\ns = 2\n"
        self.assertEqual(len(self.lemmas(0, text)), 4)

    def test_a_variable_hides_a_name_from_the_definitions_too(self) -> None:
        text = "b = 1/2\nh = 1/b\nlemma fixed: h == 2\nlemma any: for b in (1,inf): h < 1\n"
        text += "lemma false: for b in (0,1): h < 3\n"
        self.assertEqual([row["holds"] for row in self.lemmas(1, text)], [True, True, False])

    def test_threads_change_nothing(self) -> None:
        text = "".join(f"lemma n{k}: for x in (0,1]: sin({k}*x) < {k - k % 7 // 6}*x\n"
                       for k in range(1, 100))
        one, two = (self.lemmas(1, text, "--threads", n, "-o", str(self.folder / n)) for n in "12")
        self.assertEqual([row["holds"] for row in one], [k % 7 != 6 for k in range(1, 100)])
        self.assertEqual(one, two)
        self.assertEqual((self.folder / "1").read_text(), (self.folder / "2").read_text())

    def test_a_name_stays_text(self) -> None:
        name = "3.1, \"b\" \\input{x}] 5% & $_^~ \u03b1"
        row, = self.lemmas(0, f"lemma {name}: 1 < 2\nlemma b: 1 < 0", "--latex", "--only", name)
        self.assertEqual(row["name"], name)
        self.assertEqual(row["latex"].splitlines()[0],
                         r'\begin{lemma}[{3.1, \texttt{"}b\texttt{"} \textbackslash{}input\{x\}] '
                         r"5\% \& \$\_\textasciicircum{}\textasciitilde{} $\alpha$}]")

    def test_a_warning_names_its_lemma(self) -> None:
        text = "lemma a: x*t >= 0\nlemma b: for t in (1,2): limit(t*0+1,t,0) < 2*t"
        done = run("prove", "--file", self.write(text))
        self.assertRegex(done.stderr, r"\Adesinc: warning: lemma a: t and x [^\n]*\n\Z")


class BadInput(LemmaTest):
    def test_it_is_placed_before_anything_is_proved(self) -> None:
        chain = "a0 = 1\n" + "".join(f"a{k + 1} = a{k}+1\n" for k in range(100))
        for text, line, column, words in [
                ("lemma a: 1 < 2 +", 1, 17, "the text ends"),
                ("lemma a: for x in (0,1):\n\t\u03c0 \u2264 foo(x)", 2, 6, "unknown function"),
                ("k = 1\nm = k +\n  2 $ # note\nlemma a: m < 1", 3, 5, "(in lemma a)"),
                ("k = 1; m = y\nlemma a: for x in (0,1): m < k", 1, 12, "does not declare"),
                ("lemma a: k < 1\nk = 2", 1, 10, "before its definition, on line 3"),
                ("k = k+1\nlemma a: k < 1", 1, 5, "before its definition"),
                ("lemma a: 1 < 2\nlemma a: 1 < 3", 2, 7, "the lemma on line 2"),
                ("k = 1\nk = 2", 2, 1, "the definition on line 2"),
                ("lemma a: 1 <\n2", 2, 1, "must be indented"),
                ("lemma a 1 < 2", 1, 7, "a name and ':'"),
                ("lemma a\x1b[2J: 1 < 2", 1, 7, "control character"),
                ("lemma " + "n" * 201 + ": 1 < 2", 1, 7, "200 bytes"),
                ("lemma a: for x in (1,0): x < 2", 1, 10, "empty"),
                ("lemma a: i < 2", 1, 10, "must be real"),
                ("lemma a: 1 < " + "1" * 100001, 1, 10, "100000 bytes"),
                (chain + "lemma a: a100 > 0", 102, 10, "100 definitions")]:
            with self.subTest(text[:60]):
                done = run("prove", "--file", self.write("lemma first: 1 < 2\n" + text))
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(f"lemmas.txt: line {line + 1}, column {column}: ", done.stderr)
                self.assertIn(words, done.stderr)

    def test_files_that_hold_no_lemmas(self) -> None:
        for content, words in [(b"", "has no lemma"), (b"# a\nk = 1\n", "has no lemma"),
                               (b"PK\x03\x04\x00\x01", "not plain text")]:
            self.assert_fails(2, words, "prove", "--file", self.write(content))
        self.assert_fails(2, "cannot read", "prove", "--file", str(self.folder / "none"))

    def test_other_spellings_read_alike(self) -> None:
        text = FILE.replace("lemma open", "# ")
        clean, windows = self.lemmas(1, text), text.replace("\n", "\r\n")
        for variant in [
                *(windows.encode(code) for code in ["utf-8", "utf-8-sig", "utf-16", "utf-16-le",
                                                    "utf-16-be", "utf-32", "cp1252"]),
                text.replace("\n", "\r"), text.replace("    ", "\t").replace(" ", "\t"),
                text.replace(" ", "\u00a0"), text.replace("\n", " \n").rstrip(),
                "  " + text.replace("\n", "\n  "), text.replace("z^2", "z^2;"),
                text.replace("*", "\u00d7").replace("^2", "\u00b2").encode("cp1252"),
                text.replace("<=", "\u2264").replace("-", "\u2212").replace(" in ", " \u2208 ")]:
            with self.subTest(variant[:40]):
                self.assertEqual(self.lemmas(1, variant), clean)


class Certificate(LemmaTest):
    def setUp(self) -> None:
        super().setUp()
        self.path = self.folder / "all.json"
        self.found = self.lemmas(1, FILE, "-o", str(self.path))

    def test_it_holds_the_lemmas_that_were_proved(self) -> None:
        verified = self.json("verify", str(self.path))
        self.assertEqual((verified["kind"], verified["guarantee"]), ("lemmas", "proved"))
        self.assertEqual(verified["lemmas"],
                         [{"name": row["name"], "statement": row["statement"], "holds": True}
                          for row in self.found if row["holds"]])
        alone = subprocess.run([Path(PROGRAM).with_name("desinc-verify"), self.path], check=True,
                               capture_output=True, text=True)
        self.assertIn(verified["statement"], alone.stdout)

    def test_a_changed_lemma_is_refused_by_name(self) -> None:
        text = self.path.read_text()
        for old, new, words in [("L < 1/2", "L < 1/3", "lemma small_L: "),
                                ("q <= 1", "q < 1", "lemma square: "),
                                ('"square"', '"small_L"', "two lemmas"),
                                ('"square"', '"a:\\nIt is true that"', "no colon"),
                                ('"name"', '"title"', "a lemma's name"),
                                ('"lemmas":[', '"lemmas":[],"rest":[', "at least one")]:
            self.path.write_text(text.replace(old, new))
            done = run("verify", str(self.path))
            self.assertEqual((done.returncode != 0, done.stdout), (True, ""), new)
            self.assertIn(words, done.stderr)

    def test_an_old_file_survives_a_run_that_proves_nothing(self) -> None:
        before = self.path.read_bytes()
        self.lemmas(1, FILE, "--only", "wrong", "-o", str(self.path))
        self.assertEqual(self.path.read_bytes(), before)
        self.lemmas(2, FILE, "--only", "square", "-o", str(self.folder / "none" / "all.json"))

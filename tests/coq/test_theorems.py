"""What --coq states, and what it refuses. None of this needs Coq."""
import json

from coq import theorems
from program import ProgramTest, run

T = "forall t : R,"
UNIT = f"{T} 0 < t -> t < 1 ->"

# A formula in t, for 0 < t < 1, and how Coq must write it.
FORMULAS = [
    ("1-t-t", "1 - t - t"), ("1-(t-t^2)", "1 - (t - t ^ 2)"), ("1+(t+2)", "1 + (t + 2)"),
    ("1/(1+t)/2", "1 / (1 + t) / 2"), ("t/(2*(1+t))", "t / (2 * (1 + t))"),
    ("t/(2/3)", "t / (2 / 3)"), ("((t))*(2*t)", "t * (2 * t)"),
    ("-t^2", "- t ^ 2"), ("(-t)^2", "(- t) ^ 2"), ("-2^2", "- 2 ^ 2"), ("(-2)^2", "(-2) ^ 2"),
    ("-(1+t)", "- (1 + t)"), ("2*-t", "2 * (- t)"), ("1--t", "1 - (- t)"), ("-(-t)", "- (- t)"),
    ("+t", "t"), ("-t*2", "- t * 2"), ("-(t*2)", "- (t * 2)"), ("-0", "0"),
    ("t^2^3", "t ^ 8"), ("(t^2)^3", "(t ^ 2) ^ 3"), ("t**2", "t ^ 2"), ("t²+t³", "t ^ 2 + t ^ 3"),
    ("t^0", "t ^ 0"), ("2/(1+t)^-2", "2 / (1 / (1 + t) ^ 2)"), ("(1+t)^-1", "1 / (1 + t)"),
    ("sin(t)^2", "(sin t) ^ 2"), ("sin(t^2)", "sin (t ^ 2)"), ("sin(-1)", "sin (-1)"),
    ("t^(1/2)", "sqrt t"), ("t^0.25", "Rpower t 0.25"), ("2^-t", "Rpower 2 (- t)"),
    ("pow(2,t)", "Rpower 2 t"), ("e^t", "exp t"), ("e", "exp 1"),
    ("(1/e)^t", "Rpower (1 / exp 1) t"),
    ("0.10", "0.10"), (".5", "0.5"), ("3.", "3"), ("007", "7"), ("-0.05", "-0.05"),
    ("t/1e-1", "t / (1 / 10 ^ 1)"), ("1.25e-30", "1.25 / 10 ^ 30"), ("1e1", "10 ^ 1"),
    ("1.5e1^1", "(1.5 * 10 ^ 1) ^ 1"), ("0x1.8p1", "24 / 2 ^ 3"), ("1.5D+00", "1.5"),
    ("1/3+1/6", "1 / 3 + 1 / 6"), ("sin(pi/6)", "sin (PI / 6)"), ("sqrt(4)", "sqrt 4"),
    ("np.log(1+t)", "ln (1 + t)"), ("log(1+t,2)", "log_base (1 + t) 2"),
    ("abs(t)+min(t,1,2)", "Rabs t + Rmin (Rmin t 1) 2"), ("arcsinh(t)", "arcsinh t"),
    ("u", "(t + sqrt (t ^ 2 + 4)) / 2"),
]

# The words after `prove`, and the statement.
STATEMENTS = [
    (["atan(t) < t", "--on", "0,inf"], f"{T} 0 < t -> atan t < t"),
    (["x >= 0", "--on", "[0,pi/2)"], "forall x : R, 0 <= x -> x < PI / 2 -> x >= 0"),
    (["y <= 1", "--on", "(-inf,1]"], "forall y : R, y <= 1 -> y <= 1"),
    (["exp(t) > 0"], f"{T} exp t > 0"),
    (["3 < pi < 22/7"], "3 < PI /\\ PI < 22 / 7"),
    (["(t+1)^2 == t^2+2*t+1 != -1"],
     f"{T} (t + 1) ^ 2 = t ^ 2 + 2 * t + 1 /\\ t ^ 2 + 2 * t + 1 <> -1"),
    (["for y in (0,inf), x in (0,y]: x <= y"],
     "forall y x : R, 0 < y -> 0 < x -> x <= y -> x <= y"),
    (["for a in [0,2], b in (-oo,3) where 0 < b <= a and a != 1: b < 3"],
     "forall a b : R, 0 <= a -> a <= 2 -> b < 3 -> 0 < b -> b <= a -> a <> 1 -> b < 3"),
    (["k=1+y; g(k,c)=k/c; for y in (0,1): g(k,2)*k > 0"],
     "forall y : R, 0 < y -> y < 1 -> (1 + y) / 2 * (1 + y) > 0"),
    (["k*t < 3", "--let", "k=1+1", "--on", "0,1"], f"{UNIT} (1 + 1) * t < 3"),
    (["for e in (0,1): e < exp(1)"], "forall e : R, 0 < e -> e < 1 -> e < exp 1"),
    (["for e in (2,3): e^2 > 1"], "forall e : R, 2 < e -> e < 3 -> e ^ 2 > 1"),
    (["for R in (0,inf), fun in (0,inf), PI in (0,inf), α in (0,inf): R+fun+PI+α+pi > 0"],
     "forall R' fun' PI' α : R, 0 < R' -> 0 < fun' -> 0 < PI' -> 0 < α -> "
     "R' + fun' + PI' + α + PI > 0"),
    (["diff(sin(t))^2 <= 1"], f"{T} (Derive (fun t => sin t) t) ^ 2 <= 1"),
    (["for x in (0,inf), y in (-inf,inf): diff(x*y,y) > 0"],
     "forall x y : R, 0 < x -> Derive (fun y => x * y) y > 0"),
    # Rpower 0 y is 1.
    (["t^(1/3) >= 0", "--on", "[0,1]"], f"{T} 0 <= t -> t <= 1 -> power t (1 / 3) >= 0"),
    (["sin(t)/t <= 1", "--on", "[0,1]"], f"{T} 0 <= t -> t <= 1 -> t <> 0 -> sin t / t <= 1"),
    (["sin(t)/t <= 1", "--on", "(0,1]"], f"{T} 0 < t -> t <= 1 -> sin t / t <= 1"),
    (["t*log(t) <= 0", "--on", "[0,1]"], f"{T} 0 <= t -> t <= 1 -> t <> 0 -> t * ln t <= 0"),
    (["(t^2-1)/(t-1) > 0", "--on", "0,2"],
     f"{T} 0 < t -> t < 2 -> t <> 1 -> (t ^ 2 - 1) / (t - 1) > 0"),
]

REFUSALS = [
    ("for x in (1,2): gamma(x) < 2", "uses gamma"), ("for x in (0,1): floor(x) < 1", "uses floor"),
    ("for integer n in [1,5]: n > 0", "integer variable"), ("sum(1/k^2,k,1,9) < 2", "uses sum"),
    ("integral(s,s,0,1) < 1", "uses integral"), ("euler < 1", "constant euler"),
    ("for x in (0,1): abs(x+i) > 0", "complex"), ("for x in (0,1): (x > 0.5) < 2", "comparison"),
    ("diff(exp(t),2) > 0", "first derivative"),
    ("g(a,b)=diff(a*b,a); for x in (0,1): g(x,x) < 1", "defined function"),
    ("3! < 7", "factorial"), ("for x in (-1,0): x^5000 < 1", "exponent"),
]


class Theorems(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.path = self.folder / "claim.v"

    def stated(self, *args: str) -> dict[str, str]:
        self.output("prove", *args, "--coq", str(self.path))
        return theorems(self.path.read_text("utf-8"))

    def lemmas(self, *lines: str) -> str:
        (self.folder / "lemmas.txt").write_text("\n".join(lines), "utf-8")
        return str(self.folder / "lemmas.txt")

    def test_formulas(self) -> None:
        for formula, text in FORMULAS:
            with self.subTest(formula=formula):
                self.assertEqual(self.stated(f"{formula} < 99+t", "--on", "0,1"),
                                 {"claim": f"{UNIT} {text} < 99 + t"})

    def test_statements(self) -> None:
        for args, text in STATEMENTS:
            with self.subTest(args=args):
                self.assertEqual(self.stated(*args), {"claim": text})

    def test_a_refusal_says_both_and_writes_nothing(self) -> None:
        for claim, cause in REFUSALS:
            with self.subTest(claim=claim):
                done = run("prove", claim, "--coq", str(self.path))
                self.assertEqual((done.returncode, done.stdout.split()[0]), (3, "proved"))
                self.assertIn("is proved, but cannot be written for Coq", done.stderr)
                self.assertIn(cause, done.stderr)
                self.assertFalse(self.path.exists())

    def test_an_end_with_definitions_is_not_misread(self) -> None:
        done = run("prove", "t < 7", "--on", "0,a=2;a", "--coq", str(self.path))
        self.assertEqual(done.returncode, 3)
        self.assertIn("definitions of its own", done.stderr)
        self.assertFalse(self.path.exists())

    def test_a_false_claim_leaves_the_file_alone(self) -> None:
        self.path.write_text("before")
        self.assert_fails(1, "false", "prove", "sin(t) < t", "--coq", str(self.path))
        self.assertEqual(self.path.read_text(), "before")

    def test_bad_paths(self) -> None:
        self.assert_fails(2, "missing", "prove", "1 < 2", "--coq", str(self.folder / "missing/a.v"))
        self.assert_fails(0, "name", "prove", "1 < 2", "--coq", str(self.folder / "a-b.v"))

    def test_lemmas_keep_their_names_as_far_as_coq_allows(self) -> None:
        names = ["plain", "4.6 left", "a b", "a_b", "end", "sin", "x*) Axiom é", "Steps"]
        stated = self.stated("--file", self.lemmas(*(f"lemma {name}: 1 < 2" for name in names)))
        self.assertEqual(list(stated), ["plain", "lemma_4_6_left", "a_b", "a_b'", "end'", "sin'",
                                        "x___Axiom__", "Steps'"])

    def test_a_file_has_the_lemmas_that_can_be_written(self) -> None:
        lemmas = self.lemmas("lemma a: erf(1) < 1", "lemma b: e < 3")
        done = run("prove", "--file", lemmas, "--json", "--coq", str(self.path))
        self.assertEqual(done.returncode, 3)
        self.assertEqual([row["holds"] for row in json.loads(done.stdout)["lemmas"]], [True, True])
        self.assertIn("a: the claim is proved, but cannot be written for Coq", done.stderr)
        self.assertEqual(theorems(self.path.read_text()), {"b": "exp 1 < 3"})
        self.assert_fails(1, "1 false", "prove", "--file", self.lemmas("lemma a: e < 2"),
                          "--coq", str(self.folder / "none.v"))
        self.assertFalse((self.folder / "none.v").exists())

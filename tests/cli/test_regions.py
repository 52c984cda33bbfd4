"""Claims in several variables: verdicts, witnesses, refusals, and trees that must be rejected."""
from fractions import Fraction

from program import run
from trees import BOX, NEGATIVE, NIL, POSITIVE, TreeTest, step

LINE = "(-inf,inf)"
PLANE = f"for x in {LINE}, y in {LINE}"
QUADRANT = "for x in (0,inf), y in (0,inf)"
SQUARE = "for x in [0,1], y in [0,1]"

# Each true claim, and a change to its text that makes it false.
NEIGHBOURS = [
    ("for x in (-1,inf), a in [1,inf): (1+x)^a >= 1+a*x", "[1,", "[0.999,"),
    ("for x in (0,inf), y in (0,x): sqrt(x*y) < (x-y)/(log(x)-log(y)) < (x+y)/2", "/2", "*0.4999"),
    (f"{PLANE}: abs(sin(x)-sin(y)) <= abs(x-y)", "<=", "<"),
    (f"{QUADRANT}: x*log(x/y) >= x-y", ">= x-y", ">= x-y+1e-30"),
    (f"{QUADRANT}: tanh(x+y) < tanh(x)+tanh(y)", "y in (0", "y in [0"),
    (f"{QUADRANT}: lgamma((x+y)/2) <= (lgamma(x)+lgamma(y))/2", "<=", "<"),
    ("for a in [1/2,3], t in (0,inf): t^a*exp(-t) <= (a/e)^a", "(a/e)", "(a/2.7183)"),
    ("for x in [0,2], y in [0,2] where x^2+y^2 <= 1: x+y < 1.4143", "1.4143", "1.4142"),
    (f"for x in (0,inf), y in {LINE}: (x^2+y^2)*sinh(x) > 2*x*(cosh(x)-cos(y))", "2*x", "2.001*x"),
    ("for x in [0,1], a in [1,2]: x^a <= x", "[1,", "[0.99,"),
    ("for x in [0,1], a in (0,1]: x^a < 1+x", "(0,1]", "[0,1]"),
    (f"{QUADRANT}: x*y*exp(-x-y) <= exp(-2)", "<=", "<"),
    (f"{QUADRANT} where x+y == 1: x*y <= 1/4", "1/4", "0.2499"),
    (f"{QUADRANT} where x*y >= 1: x+y >= 2", ">= 1", ">= 0.999"),
    (f"{SQUARE} where x+y <= 1: x*y*(1-x-y) <= 1/27", "27", "27.001"),
    ("for x in [0,inf), y in [0,inf): sqrt(x*y) <= (x+y)/2", "/2", "/2.0001"),
    (f"{QUADRANT}, z in (0,inf): x/(y+z)+y/(x+z)+z/(x+y) >= 3/2", ">=", ">"),
    (f"{PLANE}: max(x,y) <= log(exp(x)+exp(y)) <= max(x,y)+log(2)", "log(2)", "0.693"),
    (f"{PLANE}: abs(sin(x+i*y)) <= cosh(y)", "cosh(y)", "cosh(y)-1e-9"),
    ("for p in (0,1), q in (0,1): p*log(p/q)+(1-p)*log((1-p)/(1-q)) >= 2*(p-q)^2", "2*", "2.01*"),
    ("for x in [-1,1], y in [-1,1]: 1-cos(x)*cos(y) >= (x^2+y^2)/4", ">=", ">"),
    ("for x in [-2,4], y in [-3,3]: sin(x+y)+(x-y)^2-1.5*x+2.5*y+1 > -1.92", "1.92", "1.91"),
    ("for nu in [0,1], x in [1,2]: besselj(nu,x) > 0.2", "0.2", "0.23"),
    (f"for x in {LINE} where x^2 <= 2: x < 1.415", "1.415", "1.414"),
    ("for integer n in [1,inf), x in [0,inf): (1+x)^n >= 1+n*x", ">=", ">"),
    (f"{QUADRANT}: (x+y)^2 == x^2+2*x*y+y^2", "2*x*y", "2*x*y+1e-20"),
    ("for x in (0,inf), y in (x,inf): exp(x) != exp(y)", "(x,", "[x,"),
    ("for x in (0,inf), s in (0,1): gamma(x+s) <= x^s*gamma(x)", "x^s", "x^s*0.999"),
    ("for x in (0,inf), a in (0,1]: x^(1-a)*exp(x)*gammaupper(a,x) <= 1", "(0,1]", "(0,1.01]"),
    ("for n in [1,inf), x in (0,inf): n*expint(n+1,x)+x*expint(n,x) == exp(-x)", "+x*", "+2*x*"),
    ("for x in [0,1], y in [0,1] where x != y: (exp(x)-exp(y))/(x-y) >= 1", ">= 1", ">= 1.001"),
    ("for x in (1,inf), y in (x,inf): zeta(y) < zeta(x)", "(x,", "[x,"),
    ("for x in [0,1], y in [1,2]: abs(sec(x+i*y)) < 0.774", "0.774", "0.773"),
    (f"{PLANE} where x^2+y^2 <= 1: 3*x+4*y <= 5", "<= 5", "< 5"),
    (f"{PLANE} where x^2+y^2 == 1: x+y < 1.42", "1.42", "1.41"),
    (f"{PLANE}: x^4*y^2+x^2*y^4+1 >= 3*x^2*y^2", "3*", "3.001*"),
    ("for x in (0,inf), v in (-inf,0): sqrt(pi)/(2*sqrt(x))-v-sqrt(pi/x)/2 > 0", "-v", "+v"),
    (f"{QUADRANT}: (x-y)/(log(x)-log(y)) <= (x+y)/2", "/2", "/2.001"),
    ("for x in [-1,1], y in [1,2]: sin(x*y)/x >= 0.8", "0.8", "0.85"),
    ("for p in [0,1], q in (0,1): p*log(p/q)+(1-p)*log((1-p)/(1-q)) >= 0", ">= 0", ">= 1e-9"),
]


class Verdicts(TreeTest):
    def test_true_claims_and_their_false_neighbours(self) -> None:
        self.assert_neighbours(NEIGHBOURS)

    def test_statement(self) -> None:
        self.assertEqual(
            self.output("prove", "k=pi/2; for a in [0,k], b in (0,a], integer n in [1,inf) "
                                 "where a+b < 3 and b != 1: b <= n*a"),
            "proved\nFor all real a in [0, k], b in (0, a] and integer n in [1, inf) such that "
            "a+b < 3 and b != 1,\n    b <= n*a,\nwhere k = pi/2.\n")

    def test_a_far_and_narrow_peak(self) -> None:
        result = self.refuted(f"{QUADRANT}: exp(-1e20*((x-3.3)^2+(y-7e5)^2)) < 1/2")
        self.assertEqual({name: Fraction(text) for name, text in result["witness"].items()},
                         {"x": Fraction("3.3"), "y": 700000})

    def test_a_ridge(self) -> None:
        for end in ["1", "0.003"]:
            witness = self.refuted(
                f"for x in (0,{end}], y in (0,1]: x*y^2/(x^2+y^4) < 0.4999")["witness"]
            x, y = Fraction(witness["x"]), Fraction(witness["y"])
            self.assertTrue(0 < x <= Fraction(end) and 0 < y <= 1)
            self.assertGreaterEqual(x * y**2 / (x**2 + y**4), Fraction("0.4999"))

    def test_one_variable_has_a_plain_witness(self) -> None:
        self.assertEqual(self.refuted("for x in [0,2] where x^2 <= 1: x < 1")["witness"], "1")

    def test_empty_domains(self) -> None:
        for domain in [f"{SQUARE} where x+y > 2", "for x in [0,1], y in (x,x)",
                       "for x in [0,1], y in [2,1]", f"{PLANE} where x^2+y^2 < 1 and x+y > 2"]:
            with self.subTest(domain):
                self.assert_fails(2, "the domain is empty", "prove", f"{domain}: x < y")

    def test_limits_stand_in_only_where_the_statement_says_so(self) -> None:
        claim = "for x in [-1,1], y in [1,2]{}: sin(x*y)/x < 3"
        self.assertIn("filled in", self.json("prove", claim.format(""))["statement"])
        without_line = self.json("prove", claim.format(" where x != 0"))
        self.assertNotIn("filled in", without_line["statement"])
        for sides, why in [("sin(x*y)/x < y", "the claim seems false for its limit"),
                           ("y/x^2 > 0", "no finite limit was found"),
                           ("y*abs(x)/x > -3", "no finite limit was found")]:
            self.assert_fails(3, f"where x = 0: a side has no value there, and {why}", "prove",
                              f"for x in [-1,1], y in [1,2]: {sides}")

    def test_refusals_say_where_and_why(self) -> None:
        self.assert_fails(3, "no real value", "prove", "for x in [-1,1], y in [0,1]: sqrt(x) >= -y")
        self.assert_fails(3, "y is near 0.333333: a side could not be shown to have a value",
                          "prove", f"{SQUARE}: 1/((3*x-1)^2+(3*y-1)^2) > 0")
        self.assert_fails(2, "have complex arguments", "prove", f"{SQUARE}: abs(erf(x+i*y)) < 3")
        self.assert_fails(2, "no other interval", "prove", f"{SQUARE}: x+y < 3", "--on", "0,1")
        self.assert_fails(2, "must be real", "prove", f"{SQUARE} where x+i > 0: x+y < 3")


class Trees(TreeTest):
    def test_a_split_leaves_no_gap(self) -> None:
        for side in 0, 1:
            tree = step("split", BOX, BOX, term=0, side=side)
            self.assert_only_first(["for x in [-1,1], y in [1,2]: x*x*y >= 0",
                                    "for x in [-1,1], y in [1,2]: x*x*y > 0"], ["0"], tree)
        claim = "for x in [-1,1], y in [1,2]: x*x*y >= 0"
        self.assertEqual(self.status(claim, ["0"], step("split", BOX, term=0)), 3)
        self.assertEqual(self.status(claim, ["1/1000"], step("split", BOX, BOX, term=0)), 3)
        self.assertEqual(self.status(claim, [1], step("split", BOX, BOX, term=0)), 3)

    def test_cases_cover_the_points_where_their_term_has_no_value(self) -> None:
        tree = step("cases", BOX, BOX, term=1, signs=NEGATIVE | NIL | POSITIVE)
        self.assert_only_first(["for x in [1,2], y in [0,1]: log(x)+y >= 0",
                                "for x in [-1,2], y in [0,1]: 0*log(x)+y >= 0"],
                               [0, ["log", 0]], tree)

    def test_a_lemma_must_be_proved(self) -> None:
        tree = step("lemma", BOX, BOX, term=2, signs=POSITIVE)
        self.assert_only_first(["for x in [2,3], y in [0,1]: x-y > 0", f"{SQUARE}: x-y > 0"],
                               [0, 1, ["-", 0, 1]], tree)

    def test_a_rewrite_keeps_signs_and_domains(self) -> None:
        tree = step("rewrite", BOX, BOX, term=0)
        self.assert_only_first(["for x in [0,1], y in [1,2]: sqrt(x^2)*y == x*y",
                                "for x in [-1,1], y in [1,2]: sqrt(x^2)*y == x*y",
                                "for x in [0,1], y in [0,2]: x*y/y == x"], ["0"], tree)

    def test_a_branch_holds_at_the_break_only_if_the_switch_is_continuous(self) -> None:
        tree = step("branch", BOX, BOX, term=1, signs=NIL | POSITIVE)
        self.assertEqual(self.status(f"{SQUARE}: abs(x)+y >= 0", [0, ["abs", 0]], tree), 0)
        self.assertEqual(self.status(f"{SQUARE}: sign(x)+y > 0", [0, ["sign", 0]], tree), 3)

    def test_a_closed_face_is_not_left_out(self) -> None:
        face = step("rewrite", BOX, BOX, term=0)
        tree = step("monotone", BOX, face, BOX, signs=NIL, slope_signs=POSITIVE)
        self.assert_only_first(["for x in (0,1], y in [1,2]: exp(x+y) > exp(y)",
                                "for x in [0,1], y in [1,2]: exp(x+y) > exp(y)"], ["0"], tree)
        self.assertEqual(self.status("for x in (0,1], y in [1,2]: exp(x+y) > exp(y)", ["0"],
                                     step("monotone", BOX, face, signs=NIL,
                                          slope_signs=POSITIVE)), 3)

    def test_a_slope_needs_a_whole_and_continuous_segment(self) -> None:
        tree = step("monotone", BOX, BOX, BOX, signs=POSITIVE, slope_signs=NIL | POSITIVE)
        self.assert_only_first(["for x in [-1,1], y in [2,3]: x+y > 0",
                                "for x in [-1,1], y in [0,1]: y-1/x > 0",
                                "for x in [-1,1], y in [0,1]: y-sign(x) > 0",
                                "for x in [-1,1], y in [0,1] where x != 0: y-1/x > 0",
                                "for x in (-inf,1], y in [2,3]: x+y > 0"], [], tree)

    def test_a_limit_is_taken_for_each_value_of_the_other_variables(self) -> None:
        tree = step("monotone", BOX, BOX, BOX, side=1, signs=NIL | POSITIVE, slope_signs=POSITIVE)
        self.assert_only_first(["for x in (1,inf), y in [1,2]: exp(-x)*y > 0",
                                "for x in (1,inf), y in [1,2]: exp(-x)*y > 1e-99"], [], tree)

    def test_a_stride_needs_its_limit_and_an_endless_side(self) -> None:
        # f(x) - f(x+1) is rewritten as 1/(x*(x+1)), or as 0.
        terms = [0, "1", ["+", 0, 1], ["*", 0, 2], ["/", 1, 3], "0"]
        tree = step("stride", BOX, BOX, step("rewrite", BOX, BOX, term=4), side=1,
                    signs=NIL | POSITIVE, slope_signs=POSITIVE)
        self.assert_only_first(["for x in [1,inf), y in [0,1]: 1/x+y > 0",
                                "for x in [1,inf), y in [-1,1]: 1/x+y > 0",
                                "for x in [1,inf), y in [0,1]: 1/x+y+sin(2*pi*x) > 0",
                                "for x in [1,inf), y in [0,1]: 1/x+y-frac(x) > 0",
                                "for x in [-2,inf), y in [0,1] where x != 0: 1/x+y > 0"],
                               terms, tree)

    def test_a_limit_is_filled_in_only_where_a_side_has_no_value(self) -> None:
        # Off x = 0 each left side is rewritten as y.
        apart = step("lemma", BOX, step("rewrite", BOX, BOX, term=1), term=2,
                     signs=NEGATIVE | POSITIVE)
        terms = ["0", 1, 0]
        tree = step("fill", BOX, apart, BOX, term=0)
        claim = "for x in [-1,1], y in [1,2]: {} > 0"
        sides = ["x*y/x", "y*sign(x)^2", "y*sign(x*x/x)^2"]
        self.assert_only_first([claim.format(f) for f in sides], terms, tree)
        for tree in step("fill", BOX, apart, term=0), step("fill", BOX, apart, BOX, term=2):
            self.assertEqual(self.status(claim.format("x*y/x"), terms, tree), 3)
        tree = step("lemma", BOX, step("fill", BOX, apart, BOX, term=0), term=1, signs=POSITIVE)
        self.assertEqual(self.status(claim.format("x*y/x"), terms, tree), 3)

    def test_a_filled_limit_is_finite_two_sided_and_meets_the_claim(self) -> None:
        path = str(self.folder / "filled.json")
        claim = "for x in [{},1], y in [1,2]: {}"
        for true, others in [((-1, "x*x*y/x < 3"), [(-1, "x*x*y/x != 0")]),
                             ((0, "sqrt(x^2)*y/x > -3"), [(-1, "sqrt(x^2)*y/x > -3")]),
                             ((-1, "x^2*y/x^2 > 0"),
                              [(-1, "x^2*y/x^4 > 0"), (-1, "x^4*y/x^2 > 0")])]:
            self.output("prove", claim.format(*true), "-o", path)
            for other in others:
                text = claim.format(*other)
                self.assert_edits_refused(path, [(lambda file: file.update(claim=text), 3)])
                self.assertEqual(run("prove", text).returncode, 3)

    def test_subtraction_needs_signs_that_add_up(self) -> None:
        claims = ["for x in [0,1], y in [1,2]: x+y > 0", "for x in [-2,1], y in [1,2]: x+y > 0"]
        rest = step("rewrite", BOX, BOX, term=1)
        tree = step("subtract", BOX, rest, term=0, signs=NIL | POSITIVE)
        self.assert_only_first(claims, [0, 1], tree)
        tree = step("subtract", BOX, rest, term=0, signs=NEGATIVE | NIL | POSITIVE)
        self.assertEqual(self.status(claims[1], [0, 1], tree), 3)

    def test_a_substitution_must_be_onto(self) -> None:
        # x = s^2, with s = sqrt(x) in [0, inf)
        terms = [0, ["power", 0, 2], "1/2", ["^", 0, 2], "0", "1", ["abs", 0]]
        tree = step("substitute", BOX, BOX, BOX, term=1, inverse=3, lower=4, holds_lower=1)
        self.assert_only_first(["for x in [0,4], y in [0,1]: x+y >= 0",
                                "for x in [-1,4], y in [0,1]: x+y >= 0"], terms, tree)
        for fields in [{"term": 0, "inverse": 0, "lower": 5}, {"term": 6, "inverse": 6, "lower": 4},
                       {"term": 5, "inverse": 5, "lower": 4}]:
            tree = step("substitute", BOX, BOX, BOX, holds_lower=1, **fields)
            self.assertEqual(self.status("for x in [-1,4], y in [0,1]: x+y >= 0", terms, tree), 3)

    def test_the_ends_of_between_must_hold_the_variable(self) -> None:
        tree = step("between", BOX, step("rewrite", BOX, BOX, term=1), variable=1, lower=0)
        self.assert_only_first(["for x in [0,1], y in (x,2): y > x",
                                "for x in [0,1], y in [x,2): y > x",
                                "for x in [0,1], y in (0,2): y > x"], [0, 1], tree)

    def test_a_relaxed_part_needs_its_range_and_a_new_variable(self) -> None:
        terms = [0, ["sin", 0], "0", "1"]
        tree = step("relax", BOX, BOX, term=1, variable=2, lower=2)
        self.assert_only_first(["for x in [1,2], y in [0,1]: sin(x)+y > 0",
                                "for x in [1,4], y in [0,1]: sin(x)+y > 0"], terms, tree)
        tree = step("relax", BOX, BOX, term=1, variable=1, lower=2)
        self.assertEqual(self.status("for x in [1,2], y in [-5,1]: sin(x)+y > 0", terms, tree), 3)

    def test_a_line_checks_closed_ends_and_uses_one_variable(self) -> None:
        path = str(self.folder / "line.json")
        self.output("prove", "for x in (0,1], y in [0,1]: sin(x) < x", "-o", path)
        for claim in ["for x in [0,1], y in [0,1]: sin(x) < x",
                      "for x in (0,1], y in [0,1]: sin(x)+y < x"]:
            self.assert_edits_refused(path, [(lambda file: file.update(claim=claim), 3)])

    def test_a_derivative_has_no_value_at_the_edge_of_a_domain(self) -> None:
        self.assert_only_first(["for x in (0,1], y in [0,1]: diff(x^(3/2),x)+y >= 0",
                                f"{SQUARE}: diff(x^(3/2),x)+y >= 0"], [], BOX)

    def test_zero_has_no_negative_power(self) -> None:
        self.assert_only_first(["for x in [0,0], y in (0,1]: x^y >= 0",
                                "for x in [0,0], y in [-1,1]: x^y >= 0",
                                "for x in [0,0], y in [0,1]: x^y <= 0"], [], BOX)

    def test_malformed_trees(self) -> None:
        deep = BOX
        for _ in range(400):
            deep = step("cases", deep, BOX, term=0)
        for terms, steps in [([], []), ([], BOX + BOX), ([], step("guess")), ([0], deep),
                             ([], step("split", BOX, BOX, term=0)), ([10], BOX), (["x"], BOX),
                             ([["+", 0, 0]], BOX), ([0, ["+", 0]], BOX),
                             ([0, "2", ["pow1p", 0, 1]], BOX),
                             ([0, "1/2", ["polygamma", 0, 1]], BOX),
                             ([], step("box", degree=99)), ([], step("box", variable=10))]:
            with self.subTest((terms, steps[:2])):
                self.assertEqual(self.status(f"{SQUARE}: x+y >= 0", terms, steps), 2)

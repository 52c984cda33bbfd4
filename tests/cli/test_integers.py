"""Claims about integers: verdicts, witnesses, refusals, and trees that must be rejected."""
import math
import os
import random
from fractions import Fraction

from program import run
from trees import BOX, NEGATIVE, NIL, POSITIVE, TreeTest, step

ALL = "for integer n in (-inf,inf)"
FROM_0 = "for integer n in [0,inf)"
FROM_1 = "for integer n in [1,inf)"

# Each true claim, and a change to its text that makes it false.
NEIGHBOURS = [
    ("for integer n in [5,inf): 2^n > n^2", "[5,", "[3,"),
    ("for integer n in (4,inf): 2^n > n^2", "(4,", "(3.9,"),
    ("for integer n in [1,1000]: abs(sin(n)) > 3e-5", "3e-5", "3.1e-5"),
    (f"{ALL}: n^2 >= n", ">=", ">"),
    (f"{ALL} where n < 9: abs(n-1/2) >= 1/2", "integer ", ""),
    (f"{FROM_1}: factorial(n) >= 2^(n-1)", ">=", ">"),
    (f"{FROM_0}: binomial(2*n,n) <= 4^n/sqrt(3*n+1)", "3*n", "3.01*n"),
    (f"{FROM_1}: n^(1/n) <= 3^(1/3)", "3^(1/3)", "1.44"),
    (f"{ALL}: sin(pi*n) == 0", "pi*n", "pi*n/2"),
    (f"{ALL}: cos(2*pi*n/3) >= -1/2", "/3", "/4"),
    (f"{FROM_0}: floor(n/2)+floor((n+1)/2) == n", "n+1", "n+2"),
    (f"{FROM_1}: floor(sqrt(n^2+n)) == n", "+n)", "+3*n)"),
    (f"{FROM_0}: frac(n^2/4) <= 1/4", "<=", "<"),
    (f"{FROM_0}, x in (-1,inf): (1+x)^n >= 1+n*x", "integer ", ""),
    (f"{FROM_1}, x in [-1,1]: abs(x^n) <= 1", "[-1,", "[-1.01,"),
    (f"{FROM_1}, integer m in (n,inf): m^2-n^2 >= 2*n+1", "integer m", "m"),
    ("for integer p in [1,90], integer q in [1,60]: abs(sqrt(2)-p/q) > 1/(3*q^2)", "3*q", "2.9*q"),
]

SUMS = [
    (f"{FROM_1}: sum(1/k^2,k,1,n) <= 2-1/n", "<=", "<"),
    (f"{FROM_1}: sum(1/k^2,k,1,n) < pi^2/6", "pi^2/6", "1.6449"),
    (f"{FROM_1}: 1/(2*n+1) < sum(1/k,k,1,n)-log(n)-euler < 1/(2*n)", "2*n)", "2.001*n)"),
    (f"{FROM_0}: sum(k^3,k,1,n) == sum(k,k,1,n)^2", "k^3", "k^3+1e-20"),
    (f"{FROM_1}: sum(1/sqrt(k),k,1,n) > 2*sqrt(n)-3/2", "3/2", "1.45"),
    (f"{FROM_1}: sum(1/(k^2+1),k,1,n) < 1.08", "1.08", "1.07"),
    (f"{FROM_1}: sum(k*factorial(k),k,1,n) == factorial(n+1)-1", "k,1,n", "k,2,n"),
    (f"{FROM_1}: 1/2 <= sum(1/(n+k),k,1,n) < log(2)", "log(2)", "0.69"),
    (f"{FROM_1}: 1/2 <= sum((-1)^(k+1)/k,k,1,n) <= 1", "1/2 <=", "1/2 <"),
    (f"{FROM_1}: abs(sum(sin(k),k,1,n)) < 2", "< 2", "< 1.95"),
    (f"{FROM_1}: product(1-1/(2*k),k,1,n) <= 1/sqrt(3*n+1)", "3*n", "3.1*n"),
    (f"{FROM_1}: product(1+1/2^k,k,1,n) < 5/2", "5/2", "2.38"),
    (f"{FROM_1}: 1/(n+1) < sum(1/k^2,k,n+1,inf) < 1/n", "< 1/n", "< 0.99/n"),
    (f"{FROM_1}: sum(1/factorial(k),k,n+1,inf) < 1/(n*factorial(n))", "(n*", "((n+1)*"),
    (f"{FROM_0}, x in (0,1): sum(x^k,k,0,n) < 1/(1-x)", "1/(1-x)", "0.99/(1-x)"),
    (f"{FROM_1}: sum(1/sqrt(n^2+k),k,1,n) < 1", "< 1", "< 0.99"),
    (f"{FROM_1}: sum(sin(1/k),k,1,n) < sum(1/k,k,1,n)", "sin", "sinh"),
]

PARAMETERS = [
    (f"{FROM_1}, x in (0,1): sum(x^k/k^2,k,1,n) < 2", "< 2", "< 1.5"),
    (f"{FROM_1}, x in (-inf,inf): abs(sum(sin(k*x)/k^2,k,1,n)) < 2", "< 2", "< 1"),
    (f"{FROM_1}, x in (0,1]: sum(x^k/factorial(k),k,0,n) < 3", "< 3", "< 2.7"),
    ("for x in (0,inf): sum(exp(-n^2*x),n,1,inf) < sqrt(pi/x)/2", "/2", "/2.5"),
    (f"{FROM_1}: sum(n/(n^2+k^2),k,1,n) < pi/4", "pi/4", "0.78"),
    ("for x in (0,inf): sum(1/(n^2+x^2),n,1,inf) < pi/(2*x)", "pi", "2"),
    ("for s in (1,inf): 1/(s-1) < sum(1/n^s,n,1,inf) < s/(s-1)", "1/(s-1) <", "2/(s-1) <"),
]


class Verdicts(TreeTest):
    def test_integers(self) -> None:
        self.assert_neighbours(NEIGHBOURS)

    def test_partial_sums(self) -> None:
        self.assert_neighbours(SUMS)

    def test_sums_with_a_parameter(self) -> None:
        self.assert_neighbours(PARAMETERS)

    def test_a_witness_far_out(self) -> None:
        # The harmonic numbers first pass 20 at 272,400,600 (OEIS A002387).
        self.assertGreaterEqual(float(self.refuted(f"{FROM_1}: sum(1/k,k,1,n) < 20")["witness"]),
                                272400600)

    def test_the_witness_is_an_integer(self) -> None:
        witness = self.refuted("for integer n in [1,200000]: abs(sin(n)) > 1.5e-5")["witness"]
        self.assertEqual([int(witness)],
                         [n for n in range(1, 200001) if abs(math.sin(n)) <= 1.5e-5])

    def test_refusals(self) -> None:
        self.assert_fails(2, "the domain is empty", "prove", "for integer n in (1/3,2/3): n > 5")
        for power in "(-1)^n", "f(-1,n)":
            self.assert_fails(2, "only at the integers", "prove",
                              f"f(a,m)=a^m; {FROM_1}: diff({power},n) == 0")
        self.assert_fails(3, "n is near 7", "prove", "for integer n in [1,20]: 1/(n-7) < 2")
        self.assertIn(run("prove", f"{FROM_1}: sum(1/(k-300)^2,k,1,n) > 0").returncode, (2, 3))

    def test_a_series_is_not_differentiated_term_by_term(self) -> None:
        # The sum is y*x, and at x = 0 the slope of each term is 0.
        claim = ("for x in [0,0], y in [1,2]: "
                 "diff(sum(y*x/(1+k*x^2)-y*x/(1+(k+1)*x^2),k,0,inf),x) < 1/2")
        self.assertIn(run("prove", claim).returncode, (1, 3))

    def test_random_bounds_on_sums(self) -> None:
        """The verdict agrees with exact sums, whose greatest lies among the first few."""
        draw = random.Random(int(os.environ.get("DESINC_SEED", 1)))
        for _ in range(int(os.environ.get("DESINC_TRIALS", 6))):
            top, shift, first = draw.randint(2, 9), draw.randint(1, 4), draw.randint(0, 2)
            term = draw.choice([f"({top}-k)/(k+{shift})", f"({top}-k)/2**k", f"{top}-k**2"])
            terms = [eval(term, {"k": Fraction(k)}) for k in range(first, 12)]
            most = max(sum(terms[:count]) for count in range(1, len(terms)))
            claim = f"for integer n in [{first},inf): sum({term},k,{first},n)"
            with self.subTest(claim):
                self.assertEqual(run("prove", f"{claim} <= {most}").returncode, 0)
                self.assertEqual(run("prove", f"{claim} < {most}").returncode, 1)


class Trees(TreeTest):
    def test_a_split_keeps_every_integer(self) -> None:
        for cut in "0", "1/2":
            self.assert_only_first([f"{ALL}: abs(n-1/2) >= 1/2", f"{ALL}: abs(n-1/2) > 1/2",
                                    "for n in (-inf,inf) where n < 9: abs(n-1/2) >= 1/2"],
                                   [cut], step("split", BOX, BOX, term=0))

    def test_each_reaches_both_ends(self) -> None:
        self.assert_only_first([f"for integer n in {side}: (n-2)*(7-n) > 0"
                                for side in ["(2,7)", "[2,7)", "(2,7]", "(2,inf)", "(1.5,6)"]] +
                               ["for n in [0,2] where n < 9: (n-1/2)^2 > 1/9"], [], step("each"))

    def test_only_whole_hypotheses_are_tightened(self) -> None:
        tree = step("real", step("rewrite", BOX, BOX, term=4))
        self.assert_only_first([f"{FROM_0}, {m} in [0,inf) where m {relation} n: m-n >= 1"
                                for m, relation in [("integer m", ">"), ("m", ">"),
                                                    ("integer m", ">=")]],
                               [0, 1, "1", ["-", 1, 0], ["-", 3, 2]], tree)

    def test_no_residue_is_left_out(self) -> None:
        claims = [f"for integer n in [0,2]: (n-{root})^2 > 0" for root in ["1/2", 0, 1, 2]]
        self.assert_only_first(claims, [], step("residues", BOX, BOX, BOX, degree=3))
        self.assertEqual(self.status(claims[3], [], step("residues", BOX, BOX, degree=3)), 3)

    def test_a_period_is_whole(self) -> None:
        terms = [0, "2*pi", ["*", 1, 0], ["cos", 2], "1"]
        tree = step("reduce", step("rewrite", BOX, BOX, term=4), term=3, inverse=0)
        self.assert_only_first([f"{ALL}: cos(2*pi*n) > 0",
                                "for n in [0,1] where n < 9: cos(2*pi*n) > 0"], terms, tree)

    def test_a_floor_is_between_its_bounds(self) -> None:
        tree = step("reduce", BOX, BOX, BOX, term=1, inverse=2)
        self.assert_only_first([f"for x in {side}, y in [0,1]: floor(x) == 0"
                                for side in ["[0,1/2]", "[0,1]", "[-1/2,1/2]"]],
                               [0, ["floor", 0], "0"], tree)

    def test_induction_needs_its_start_and_its_step(self) -> None:
        self.assert_only_first([f"{FROM_1}: n > 0", f"{FROM_0}: n > 0", f"{ALL}: n > 0",
                                "for integer n in [1,3]: 3-n > 0",
                                "for integer n in [1,4] where n != 2: 3-n > 0",
                                "for n in [1,inf) where n > 0: abs(n-3/2) > 0"],
                               [], step("induction", BOX, BOX))

    def test_a_telescope_needs_every_term(self) -> None:
        # With U = 0 the sum is -s, where s <= 0 if no term is negative, and s < 0 if none is 0.
        def status(first: int, term: str, relation: str, signs: int) -> int:
            terms = ["1", 0, term, ["-", 1, 2], 1, ["sum", 3, 0, 4, 1], "0"]
            tree = step("telescope", BOX, BOX, BOX, variable=1, signs=signs, term=5, inverse=6)
            return self.status(f"for integer n in [{first},inf): sum(k-{term},k,1,n) {relation} 0",
                               terms, tree)

        self.assertEqual([status(1, "1/2", ">", NEGATIVE), status(0, "1/2", ">=", NEGATIVE | NIL),
                          status(0, "1/2", ">", NEGATIVE), status(0, "1/2", ">", NEGATIVE | NIL),
                          status(1, "1", ">", NEGATIVE), status(1, "2", ">=", NEGATIVE | NIL)],
                         [0, 0, 3, 3, 3, 3])

    def test_a_series_that_diverges_has_no_bound(self) -> None:
        path = str(self.folder / "tail.json")
        claim = f"{FROM_1}: sum(1/2^k,k,n,inf) < 1.5"
        self.json("prove", claim, "-o", path)
        with open(path, encoding="utf-8") as file:
            text = file.read()
        # U(k) = 2/2^k becomes a closed form for the terms 2^k, and is negative.
        with open(path, "w", encoding="utf-8") as file:
            file.write(text.replace("1/2^k", "1/(1/2)^k").replace('"log(2)"', '"log(1/2)"')
                       .replace('"2"', '"-1"'))
        self.assertEqual(run("verify", path).returncode, 3)

    def test_a_cut_loses_no_term(self) -> None:
        # The second part, from c' to n, is bounded as in the test above.
        def status(first: int, after: str, bound: int) -> int:
            terms = ["1", 0, 1, ["sum", 1, 0, 2, 1], "2", after, ["sum", 1, 5, 2, 1], "0"]
            rest = step("telescope", BOX, BOX, BOX, variable=1, signs=NEGATIVE | NIL, term=6,
                        inverse=7)
            return self.status(f"for integer n in [{first},inf): sum(k,k,1,n) >= {bound}", terms,
                               step("terms", BOX, BOX, rest, variable=1, term=3, lower=4, upper=5))

        self.assertEqual([status(3, "3", 3), status(3, "4", 3), status(1, "3", 3),
                          status(2, "3", 4)], [0, 3, 3, 3])

    def test_a_series_starts_somewhere(self) -> None:
        terms = [0, "0", ["*", 1, 0], ["log", 0], ["floor", 3], 1, ["log", 5], ["floor", 6],
                 ["sum", 2, 7, None, 0]]
        tree = step("telescope", BOX, BOX, BOX, BOX, variable=2, signs=NIL, term=8, inverse=1)
        self.assert_only_first([f"for x in [{lower},2], y in [0,1]: "
                                "sum(0*k,k,floor(log(x)),inf) <= 1" for lower in (1, -1)],
                               terms, tree)

    def test_a_series_need_not_be_continuous(self) -> None:
        # The series is 0 at x = 0 and y elsewhere, so the rule's goals would all be true.
        claim = "for x in (0,1], y in [1,2]: sum(y/(1+k*x)-y/(1+(k+1)*x),k,0,inf) < 1/2"
        self.status(claim, [], step("monotone", BOX, BOX, BOX, signs=POSITIVE, slope_signs=NIL))
        self.assertIn('step 1 of the tree, by the rule "monotone"',
                      run("verify", str(self.folder / "tree.json")).stderr)

    def test_a_rule_for_reals_does_not_use_that_a_variable_is_whole(self) -> None:
        # The slope is positive at each integer, yet the function falls between them.
        tree = step("monotone", BOX, BOX, step("each"), signs=NIL | POSITIVE, slope_signs=POSITIVE)
        self.assertEqual(self.status("for integer n in [0,5]: sin(2*pi*n)-n >= 0", [], tree), 3)

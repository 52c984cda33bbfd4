"""A question is answered as its writer meant it, or is refused, or comes with a warning."""
import warnings
from fractions import Fraction

import mpmath as mp

import desinc
from package import PackageTest, optional

QUESTIONS = [desinc.integrate, desinc.approximate, desinc.extrema, desinc.roots]


class Quiet(PackageTest):
    """Any warning that a test does not expect is an error."""

    def setUp(self):
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("error", desinc.InputWarning)


class Warnings(Quiet):
    def test_two_names_for_one_variable(self):
        for ask, f in [*((ask, "exp(-x*t)") for ask in QUESTIONS),
                       (desinc.prove, "x^2+t^2 <= 2*x*t")]:
            with self.assertWarnsRegex(desinc.InputWarning, "t and x") as caught:
                ask(f, (0, 1))
            self.assertEqual(caught.filename, __file__)
        with self.assertWarnsRegex(desinc.InputWarning, "tau and t"):
            self.assert_encloses(desinc.integrate("zero(2*tau-t-1,0,5)", (0, 1)), 1)
        with self.assertWarnsRegex(desinc.InputWarning, "tau and t"):
            desinc.integrate("t", (0, "zero(2*tau-t-1,0,5)"))
        self.assert_encloses(desinc.integrate("x*t", (0, 1), let={"x": 2}), 1)

    def test_u(self):
        with self.assertWarnsRegex(desinc.InputNote, "u stands for"):
            self.assert_encloses(desinc.roots("u^2-4")[0], 1.5)
        self.assertEqual(len(desinc.roots("u-4", let={"u": "t^2"})), 2)

    def test_a_symbol_and_a_string_may_share_a_name(self):
        x, u = optional("sympy").symbols("x u")
        self.assert_encloses(desinc.integrate("a*x", (0, 2), let={"a": x**2}), 4)
        self.assert_encloses(desinc.integrate(u, (0, 2)), 2)


class Masks(Quiet):
    def test_a_masked_value_is_no_number(self):
        np = optional("numpy")
        a = desinc.approximate("sech(t)", digits=6)
        table, hidden, row = a.table(), np.ma.array(3, mask=True), np.ma.masked_less([-1., 1.], 0)
        for ask, value in [
                *((a, t) for t in [np.ma.masked, hidden, row, [1, np.ma.masked], [row], list(row)]),
                (a.series, np.ma.masked), (table, np.ma.masked), (table, list(row)),
                (a(0).__contains__, np.ma.masked), (desinc.integrate, hidden),
                (lambda on: desinc.integrate("t", on), row),
                (lambda k: desinc.integrate("k", (0, 1), let={"k": k}), hidden),
                (lambda n: desinc.integrate("t", (0, 1), digits=n), hidden)]:
            with self.subTest(value), self.assertRaisesRegex(ValueError, "masked"):
                ask(value)
        self.assertEqual(len(a(np.ma.array([1., 2.]))), 2)

    def test_a_table_leaves_no_value_under_a_mask(self):
        np = optional("numpy")
        table, out = desinc.approximate("sech(t)", digits=6).table(), np.zeros(2)
        row = np.ma.masked_less([-1., 1.], 0)
        for values in [table(row), table(row, out), table(row, row)]:
            self.assertEqual(values.mask.tolist(), [True, False])
            np.testing.assert_equal(values.data, [np.nan, table(1)])
        np.testing.assert_equal(out, [np.nan, table(1)])


class WithSymPy(Quiet):
    def setUp(self):
        super().setUp()
        self.sp = optional("sympy")
        self.x = self.sp.Symbol("x")

    def test_an_end_that_is_included_is_not_dropped(self):
        x, Interval = self.x, self.sp.Interval
        for on, count in [(Interval(0, 1), 2), (Interval.Lopen(0, 1), 1), (Interval.open(0, 1), 0)]:
            self.assertEqual(len(desinc.roots(x * (x - 1), on)), count)
        self.assertEqual(len(desinc.roots(x * (x - 1), self.sp.Reals)), 2)
        self.assert_encloses(desinc.integrate(x, Interval(0, 2)), 2)
        self.assert_encloses(desinc.approximate(x, Interval(0, 2))(2), 2)

    def test_two_members_are_not_two_ends(self):
        for on in [self.sp.FiniteSet(0, 1), self.sp.Range(2), range(2)]:
            self.assertRaisesRegex(ValueError, "two ends", desinc.integrate, self.x, on)

    def test_an_interval_that_contradicts_the_variable(self):
        for fact, on in [("positive", (-1, 1)), ("positive", None), ("negative", (-1, "1e-99")),
                         ("nonnegative", (-1, 1)), ("nonpositive", (0, 1)), ("nonzero", (-1, 1)),
                         ("extended_positive", (-1, 1)), ("noninteger", (0, 2)),
                         *((fact, (1, 2)) for fact in """integer even odd prime rational irrational
                           algebraic transcendental imaginary zero infinite""".split())]:
            y = self.sp.Symbol("y", **{fact: True})
            claims = [(desinc.prove, self.sp.Lt(y, 5, evaluate=False))] if y.is_real else []
            for ask, f in [*((ask, y) for ask in QUESTIONS), *claims]:
                with self.subTest(fact), self.assertRaisesRegex(ValueError, "contradicts"):
                    ask(f, on)
        for facts in [{"real": False}, {"positive": False}]:
            self.assertRaisesRegex(ValueError, "to be not", desinc.integrate,
                                   self.sp.Symbol("y", **facts), (0, 1))
        y = self.sp.Symbol("y", positive=True)
        self.assertRaisesRegex(ValueError, r"y to be positive, .* \(-1, 1\)", desinc.integrate,
                               abs(y), (1, -1))

    def test_an_interval_that_agrees_with_the_variable(self):
        for fact, on, true in [("positive", (0, 2), 2), ("positive", (2, 0), -2),
                               ("positive", (1, 1), 0), ("nonpositive", (-2, 0), -2),
                               ("nonzero", (0, 2), 2), ("noninteger", (0, 1), 0.5),
                               ("real", (-2, 4), 6), ("complex", (-2, 4), 6)]:
            self.assert_encloses(desinc.integrate(self.sp.Symbol("y", **{fact: True}), on), true)

    def test_a_value_that_contradicts_its_symbol(self):
        sp, x = self.sp, self.x
        for fact, good, bad in [
                ("positive", [2, "pi", 0.1, x + 1, "x"], [-2, 0, "3-pi", 1j, x - 1, "2*x-1"]),
                ("integer", [2, 2.0, sp.Float(2), "4/2", sp.floor(x)], [0.5, "pi", sp.E, x]),
                ("odd", [3], [2]), ("prime", [7], [9]), ("rational", [0.1], [sp.pi]),
                ("real", [-1, x], [1j, sp.I * x]), ("imaginary", [2j], [2])]:
            k = sp.Symbol("k", **{fact: True})
            for value in good:
                with self.subTest(fact=fact, value=value):
                    desinc.integrate(k * x, (0, 1), let={k: value})
            for value in bad:
                for f, key in [(k * x, "k"), (x, k)]:
                    with self.subTest(fact=fact, value=value):
                        self.assertRaisesRegex(ValueError, "let contradicts", desinc.integrate, f,
                                               (0, 1), let={key: value})

    def test_an_assumption_that_is_not_decided_is_warned_of(self):
        k = self.sp.Symbol("k", nonnegative=True)
        with self.assertWarnsRegex(desinc.InputWarning, "could not be shown"):
            desinc.integrate(k, (0, 1),
                             let={k: "gamma(1/6)*gamma(2/3)-4^(1/3)*sqrt(pi)*gamma(1/3)"})

    def test_a_delta_is_refused(self):
        sp, x = self.sp, self.x
        D, step = sp.Derivative, sp.Heaviside(x)
        for f in [D(step, x), D(sp.sign(x), x), D(sp.floor(x), x), D(sp.ceiling(x), x),
                  D(sp.frac(x), x), D(sp.Mod(x, 1), x), D(sp.cos(x) * step, x), D(x * step, x, 2),
                  D(abs(x), x, 2), D(abs(x)**3, x, 4), D(sp.Max(x, 0), x, 2), D(sp.Min(x, 1), x, 3),
                  D(sp.exp(x) * D(abs(x), x), x), D(sp.I * step, x), 1 + x * D(step, x)]:
            for ask in QUESTIONS if not f.has(sp.I) else [desinc.integrate]:
                with self.subTest(f), self.assertRaisesRegex(ValueError, "delta"):
                    ask(f, (-1, 2))
        y = sp.Symbol("y")
        for f, on, let in [(D(step, x), (0, 2), None), (D(step, x), (0, -2), None),
                           (D(y, x), (-1, 2), {y: step})]:
            self.assertRaisesRegex(ValueError, "delta", desinc.integrate, f, on, let=let)
        self.assertRaisesRegex(ValueError, "delta", desinc.prove, D(step, x) < 1, (-1, 2))

    def test_a_derivative_with_no_delta_is_taken(self):
        sp, x = self.sp, self.x
        D, step = sp.Derivative, sp.Heaviside(x)
        for f, on, true in [(D(abs(x), x), (-1, 2), 1), (D(x * step, x), (-1, 2), 2),
                            (D(step, x), (1, 2), 0), (D(abs(x)**3, x, 2), (-1, 2), 15),
                            (D(sp.sqrt(x) * sp.Heaviside(x + 1), x), (0, 4), 2),
                            (D(sp.Piecewise((0, x < 0), (x + 1, True)), x), (-1, 2), 2)]:
            with self.subTest(f):
                self.assert_encloses(desinc.integrate(f, on), true)
        self.assertTrue(desinc.prove(D(step, x) < 1, (0, 2)))

    def test_roots_solve_an_equation(self):
        sp, x = self.sp, self.x
        low, high = desinc.roots(sp.Eq(x**2, 2))
        self.assert_encloses(low, -mp.sqrt(2))
        self.assert_encloses(high, mp.sqrt(2))
        self.assert_encloses(desinc.roots(sp.Eq(1, 2 - 3 * x))[0], Fraction(1, 3))
        for keywords in [{"equals": 1}, {"primitive": True}]:
            self.assertRaisesRegex(ValueError, "whole", desinc.roots, sp.Eq(x, 2), **keywords)

    def test_a_condition_is_no_function(self):
        sp, x = self.sp, self.x
        for ask in QUESTIONS:
            equations = [] if ask is desinc.roots else [sp.Eq(x**2, 2)]
            for f in [*equations, x < 1, sp.Ne(x, 1), (x > 0) & (x < 1), sp.Eq(x, x)]:
                self.assertRaisesRegex(ValueError, "not the condition", ask, f, (0, 2))
            self.assertRaisesRegex(TypeError, "Eq", ask, x**2 == 2, (0, 2))

"""Intervals, variables and objects as people write them; lemma files; answers in a notebook."""
import signal
import warnings
from decimal import Decimal
from fractions import Fraction

import mpmath

import desinc
from package import PackageTest, optional


class Strings(PackageTest):
    def test_a_closed_end_is_part_of_the_question(self):
        self.assertIn("(0, 1]", desinc.prove("sin(t) < t", on="(0,1]").statement)
        with self.assertRaises(desinc.Refuted) as caught:
            desinc.prove("sin(t) < t", on="[0, 1]")
        self.assertEqual(caught.exception.witness, "0")
        self.assertEqual(len(desinc.roots("t^2 = t", on="[0,min(1,2)]")), 2)
        self.assert_encloses(desinc.integrate("t", on="[0,1]"), 0.5)
        self.assertIn("real w in", desinc.prove("k=2; k*w > 0", on={"w": (0, 1)}).statement)

    def test_a_comparison_is_true_false_or_raises(self):
        value = desinc.integrate("4/(1+t^2)", on=(0, 1))
        self.assertEqual([value < 4, value <= 3, 3 < value, value >= "22/7", value == 3],
                         [True, False, True, False, False])
        self.assertTrue(Fraction(3) < value < float("inf") and value != Decimal(3))
        self.assertTrue(desinc.integrate("t", on=(0, 1)) < value)
        for compare in [lambda: value < "pi", lambda: value >= value.mid, lambda: value <= value,
                        lambda: value == value.mid, lambda: value < value.upper]:
            self.assertRaises(desinc.Undecided, compare)
        self.assertTrue(value <= value.upper)
        zero = desinc.extrema("t^2", on=(0, 1)).inf
        self.assertEqual([zero == 0, zero < 0, zero <= 0], [True, False, True])
        self.assertRaises(TypeError, lambda: desinc.integrate("i", on=(0, 1)) < 2)
        self.assertRaises(ValueError, lambda: value < float("nan"))
        self.assertEqual(len({value, desinc.integrate("4/(1+t^2)", on=(0, 1))}), 1)

    def test_formats(self):
        value = desinc.integrate("4/(1+t^2)", on=(0, 1), digits=50)
        self.assertEqual(f"{value:.40f}", mpmath.nstr(mpmath.pi, 41))
        self.assertEqual(f"{value}", str(value))
        self.assertEqual(f"{desinc.integrate('1-i*t', on=(0, 1)):.2f}", "1.00 - 0.50*i")

    def test_answers_are_mathematics_in_a_notebook(self):
        roots = desinc.roots("tan(y)", on="[3,5]", equals=1)
        for answer, words in [
                (desinc.prove("pi < 22/7"), "$$\n  \\pi < \\frac{22}{7}.\n$$"),
                (desinc.integrate("1+t", on=(2, 0)), r"\int_{2}^{0} (1 + t) \, d t"),
                (desinc.integrate("exp(i*t)", on=(0, 1)), r"\operatorname{Im}\left(\int_{0}^{1}"),
                (desinc.evaluate("pi^2/6"), r"\le \frac{\pi^{2}}{6} \le 1.644934"),
                (desinc.evaluate("limit(1/x,x,0,1)"), r"\lim_{x \to 0^{+}} \frac{1}{x} = \infty"),
                (desinc.extrema("t^2", only="inf"), r"\inf t^{2}"),
                (desinc.extrema("1+t^2"), r"\sup (1 + t^{2}) = \infty"),
                (roots, r"$y \in [3, 5]$ other than $\frac{3 \pi}{2}$, there is exactly 1"),
                (roots, r"\tan(y) = 1"), (roots[0], r"$\left[3.9269908169872")]:
            self.assertIn(words, answer._repr_latex_())


class LemmaFiles(PackageTest):
    def write(self, text):
        (self.folder / "lemmas.txt").write_text(text)
        return self.folder / "lemmas.txt"

    def test_verdicts_and_certificate(self):
        path = self.write("k = 2\nlemma a: k < pi\nlemma b: for x in [0,1]: x > 0\n"
                          "lemma c: ellipk(1/2) == gamma(1/4)^2/(4*sqrt(pi))\n")
        for threads in 1, 2:
            a, b = desinc.prove_file(path, only=["b", "a"], threads=threads,
                                     save=self.folder / "all.json")
            self.assertEqual((a.name, a.holds, bool(a), b.holds, bool(b), b.witness),
                             ("a", True, True, False, False, "0"))
            verified = desinc.verify(self.folder / "all.json")
            self.assertEqual((verified.kind, verified.statement),
                             ("lemmas", "Lemma a:\n" + a.statement))
        self.assertIn(r"2 < \pi", a._repr_latex_())
        self.assertEqual([lemma.holds for lemma in desinc.prove_file(path)], [True, False, None])
        self.assertEqual(desinc.prove_file(path, only=[]), [])
        self.assertRaisesRegex(ValueError, "no lemma 'ab'", desinc.prove_file, path, only="ab")
        self.assertRaisesRegex(ValueError, "threads", desinc.prove_file, path, threads=0)
        self.assertRaisesRegex(ValueError, "line 2, column 14", desinc.prove_file,
                               self.write("lemma a: 1 < 2\nlemma b: 1 < *"))

    def test_a_signal_stops_the_work(self):
        path = self.write("".join(f"lemma {k}: for x in (0,1e5): sin(x^2)+sin(pi*x^2) < 2\n"
                                  for k in range(2, 500)))
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))
        self.addCleanup(signal.setitimer, signal.ITIMER_REAL, 0)
        for threads in 1, 2:
            signal.setitimer(signal.ITIMER_REAL, 0.3)
            self.assertRaises(KeyboardInterrupt, desinc.prove_file, path, threads=threads)


class SymPy(PackageTest):
    def setUp(self):
        self.sp = optional("sympy")
        self.x, self.y = self.sp.symbols("x y")
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__)
        warnings.simplefilter("error", desinc.InputWarning)

    def test_intervals(self):
        sp, x, y = self.sp, self.x, self.y
        self.assertRaises(desinc.Refuted, desinc.prove, x > 0, on=sp.Interval(0, 1))
        self.assertIn("(0, 1]", desinc.prove(x > 0, on={x: sp.Interval.Lopen(0, 1)}).statement)
        self.assertEqual(len(desinc.roots(x * (x - 1), on=sp.Interval(0, 1))), 2)
        self.assert_encloses(desinc.integrate(x, on=(x, 0, 1)), 0.5)
        self.assertRaisesRegex(ValueError, "y is not among", desinc.integrate, y, on=(x, 0, 1))
        p = sp.Symbol("p", positive=True)
        self.assertRaisesRegex(ValueError, "contradicts", desinc.roots, p - 1, sp.Interval(0, 2))
        self.assert_encloses(desinc.integrate(p, sp.Interval(0, 2)), 2)

    def test_several_variables_become_a_for(self):
        sp, x, y = self.sp, self.x, self.y
        n = sp.Symbol("n", integer=True)
        scope = desinc._text.Scope(None, {x: (0, sp.oo), y: sp.Interval(0, x), n: "[1,9)"}, True)
        self.assertEqual(scope.claim(sp.Derivative(x * y, y) <= n),
                         b"for x in (0,inf), y in [0,x], integer n in [1,9): diff(x*y,y,1) <= n")

    def test_an_answer_uses_the_symbols_name(self):
        sp = self.sp
        for name, shown in [*((name, name) for name in "y u e i tau gamma theta_1 \u03b1".split()),
                            ("pi", "pi_"), ("x_{1}", "x_1"), ("2", "t")]:
            with self.subTest(name):
                s = sp.Symbol(name)
                self.assertIn(f"real {shown} in", desinc.prove(s < sp.E, on=(0, "e")).statement)
                self.assertRaises(desinc.Refuted, desinc.prove, s < sp.E, on=(0, 3))
                value = desinc.integrate(sp.E * s + sp.I, on=(0, 1))
                self.assertIn(f"f({shown})", value.statement)
                self.assert_encloses(value, mpmath.e / 2)
                self.assert_encloses(value.imag, 1)
                self.assert_encloses(desinc.integrate(sp.E * s, on=(1, 0)), -mpmath.e / 2)
        median, = desinc.roots(sp.exp(-sp.Symbol("w1")), (0, sp.oo), primitive=True, equals=0.5)
        self.assert_encloses(median, mpmath.log(2))

    def test_objects(self):
        sp, x, y = self.sp, self.x, self.y
        for f, on, true in [
                (sp.Lambda(y, y**2), (0, 3), 9), (sp.Lambda(y, y**2), (x, 0, 3), 9),
                (sp.Poly(3 * x**2 - sp.pi, x), (0, 1), 1 - mpmath.pi),
                (sp.airyai(2 * x).diff(x), (0, 1), mpmath.airyai(2) - mpmath.airyai(0)),
                (sp.airybi(x).diff(x), (0, 1), mpmath.airybi(1) - mpmath.airybi(0)),
                (sp.re(1 / (x + sp.I), evaluate=False), (0, 1), mpmath.log(2) / 2),
                (sp.im(sp.exp(sp.I * x), evaluate=False), (0, "pi"), 2),
                (x * sp.Limit(sp.sin(2 * x) / x, x, 0), (0, 1), 1),
                (y * sp.Limit(abs(x) / x, x, 0, "-"), (0, 2), -2),
                (sp.Limit((1 + 1 / x)**x, x, sp.oo), (0, 1), mpmath.e)]:
            with self.subTest(f):
                self.assert_encloses(desinc.integrate(f, on), true)
        self.assertTrue(desinc.prove(sp.Eq((x + 1)**2, x**2 + 2 * x + 1)))
        self.assertTrue(desinc.prove(sp.Ne(sp.exp(x), x)))
        self.assertRaises(desinc.Refuted, desinc.prove, sp.Eq(x**2, x))
        self.assertRaises(ValueError, desinc.integrate, sp.Poly(x + 3, modulus=2), (0, 1))
        self.assertRaises(desinc.Undecided, lambda: sp.pi < desinc.integrate("4/(1+t^2)", (0, 1)))

    def test_a_bound_symbol_captures_nothing(self):
        sp, t = self.sp, self.sp.Symbol("t")
        with self.assertRaisesRegex(desinc.Undecided, "^cannot find a limit that depends"):
            desinc.integrate(sp.Limit(t * sp.Symbol("2") + 1, t, 0), (0, 1))

    def test_no_error_cites_a_column_that_was_not_seen(self):
        sp, x, k = self.sp, self.x, self.sp.Symbol("k")
        bad = sp.besselj(10**6, x)
        for ask in [lambda: desinc.integrate(bad), lambda: desinc.prove(bad < 1),
                    lambda: desinc.integrate(k, let={k: bad}),
                    lambda: desinc.integrate(x, (0, bad.subs(x, 1))),
                    lambda: desinc.prove("w <", on={"w": (0, 1)})]:
            with self.assertRaises(ValueError) as caught:
                ask()
            self.assertNotIn("column", str(caught.exception))
        self.assertRaisesRegex(ValueError, "k, column 4", desinc.integrate, k, let={k: "2t"})

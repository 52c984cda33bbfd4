"""SymPy's expressions mean here what they mean there."""
from fractions import Fraction

import mpmath as mp

import desinc
from package import PackageTest, optional

sp = optional("sympy")
c = optional("sympy.codegen.cfunctions")
x, y = sp.symbols("x y")
R, Piecewise = sp.Rational, sp.Piecewise

UNARY = [getattr(sp, name) for name in """sin cos tan cot sec csc asin acos atan acot sinh cosh tanh
    coth sech csch asinh atanh asech acsch exp log sqrt cbrt sinc erf erfc gamma loggamma digamma
    trigamma factorial zeta LambertW Ei Si Ci airyai airybi airyaiprime airybiprime elliptic_k
    elliptic_e Abs sign floor ceiling frac Heaviside re im conjugate
    erfi li Li fresnels fresnelc harmonic""".split()]
UNARY += [c.expm1, c.log1p, c.log2, c.log10, c.exp2, c.Sqrt, c.Cbrt]
OTHERS = [
    *(f(x + 1) for f in [sp.acosh, sp.asec, sp.acsc, sp.acoth]),
    *(f(R(1, 3), x) for f in [sp.besselj, sp.bessely, sp.besseli, sp.besselk, sp.uppergamma,
                              sp.lowergamma, sp.expint]),
    sp.LambertW(-x, -1), sp.zeta(R(3, 2), x), sp.polylog(3, x), sp.atan2(x, -x**2), sp.beta(x, 3),
    sp.binomial(3, x), sp.binomial(2 * x, x), sp.chebyshevt(5, x, evaluate=False),
    sp.legendre(5, x, evaluate=False), sp.hyper([R(1, 3)], [2], x),
    sp.hyper([1, R(1, 3)], [R(5, 2)], x),
    sp.uppergamma(-2, x), sp.polygamma(2, x), sp.log(x, 3, evaluate=False), c.hypot(x, 2),
    sp.Mod(x, R(2, 7)), sp.Mod(x, -R(2, 7)), sp.Min(x, 1 - x, R(1, 2)), sp.Max(x, x**2, R(1, 5)),
    x**x, 2**-x, (-x)**-3, x**R(-2, 3), sp.Float(0.1, 60) * x, sp.real_root(-x, 3),
    sp.pi + sp.E * sp.EulerGamma - sp.Catalan / sp.GoldenRatio * x,
    sp.Derivative(sp.tan(x), x, 3)]


class Functions(PackageTest):
    def test_every_function(self):
        at = R(3, 10)
        for f in [f(x) for f in UNARY] + OTHERS:
            with self.subTest(f):
                plain = f.rewrite(sp.Pow) if f.func in (c.Sqrt, c.Cbrt) else f
                true = sp.N(plain.doit().subs(x, at).rewrite(sp.polygamma), 60)
                # The value at the end lies between the infimum and the supremum.
                low, high = desinc.extrema(f, (at, at + R(1, 10**40)), digits=30)
                self.assert_encloses(desinc.Enclosure(low.lower, high.upper), str(true), 29)

    def test_piecewise(self):
        for f, on, true in [
                (Piecewise((sp.log(x), x > 0), (0, True)), (-1, 1), -1),
                (Piecewise((sp.sqrt(-x), x < 0), (sp.sqrt(x), x < 1), (x**-2, True)), (-1, sp.oo),
                 Fraction(7, 3)),
                (Piecewise((sp.sqrt(1 - x**2), (x > -1) & (x < 1)), (0, True)), None, mp.pi / 2),
                (Piecewise((0, (x < -1) | (x > 1)), (sp.acos(x), True)), None, +mp.pi),
                (Piecewise((0, x <= 0), (1, sp.log(x) < 1), (0, True)), (-5, 5), +mp.e),
                (Piecewise((1 + Piecewise((sp.log(x), x > 0)), x > 1), (0, True)), (-2, 2),
                 2 * mp.log(2)),
                (Piecewise((1, x < 2), (5, x < 1), (3, x < 3), evaluate=False), (0, 3), 5),
                (sp.real_root(x, 3), (-1, 8), Fraction(45, 4))]:
            with self.subTest(f):
                self.assert_encloses(desinc.integrate(f, on), true)

    def test_piecewise_has_no_value_where_no_branch_applies(self):
        self.assertRaises(desinc.Undecided, desinc.integrate, Piecewise((x, x > 0)), (-1, 1))

    def test_a_value_at_one_point_counts(self):
        spike = Piecewise((5, sp.Eq(x, 0)), (sp.sin(x) / x, True))
        with self.assertRaises(desinc.Refuted):
            desinc.prove(sp.Lt(spike, 2), (-1, 1))
        self.assert_encloses(desinc.integrate(spike, (-1, 1)), 2 * mp.si(1))
        self.assert_encloses(desinc.approximate(sp.Heaviside(x), (-1, 1))(0), 0.5)

    def test_a_branch_that_is_not_taken_cannot_hide_that_value(self):
        spike = Piecewise((5, sp.Eq(x, 0)), (y, True))
        self.assert_encloses(desinc.extrema(spike, (-1, 1), let={y: sp.sin(x) / x}).sup, 5)
        self.assert_encloses(desinc.extrema(spike, (-1, 1), let={y: "1/3"}).inf, Fraction(1, 3))
        self.assertRaisesRegex(ValueError, "with SymPy", desinc.extrema, spike, let={y: "sin(t)/t"})
        self.assertRaisesRegex(ValueError, "doit", desinc.extrema,
                               spike.subs(y, sp.Derivative(sp.log(x + 2), x)))

    def test_complex(self):
        result = desinc.integrate(sp.exp(sp.I * x), sp.Interval(0, sp.pi / 2))
        self.assert_encloses(result.imag, 1)
        self.assertIn(1 + sp.I, result)
        self.assertNotIn(1 - sp.I, result)

    def test_unsupported_nodes_are_named(self):
        for name, f in [("erfinv", sp.erfinv(x)), ("hyper", sp.hyper([], [2], x)), ("NaN", sp.nan),
                        ("harmonic", sp.harmonic(2, x)), ("elliptic_e", sp.elliptic_e(x, R(1, 2))),
                        ("sin", sp.Function("sin")(x)), ("Integral", sp.Integral(x, x)),
                        ("ComplexInfinity", sp.zoo), ("DiracDelta", sp.DiracDelta(x))]:
            with self.subTest(f), self.assertRaisesRegex(ValueError, f"SymPy's {name} is not"):
                desinc.integrate(f, (0, 1))


class Symbols(PackageTest):
    def test_any_name_is_the_variable(self):
        for name in ["u", "pi", "e", "θ", "1);a=(2"]:
            self.assert_encloses(desinc.integrate(sp.Symbol(name)**2, (0, 3)), 9)
        self.assert_encloses(desinc.integrate(sp.Dummy(), (0, 2)), 2)

    def test_definitions(self):
        k = sp.Symbol("k", positive=True)
        self.assert_encloses(desinc.integrate(x * y, (0, x), let={k: 2, x: k + 1}), 13.5)
        self.assert_encloses(desinc.integrate(y**2, (0, 1), let={"y": 2 * x}), Fraction(4, 3))
        for words, f, on, let in [("x and y", x * y, (0, 1), None), ("x and y", y, (0, 1), {k: x}),
                                  ("before", k, (0, 1), {k: x, x: 2}),
                                  ("depends on y", x, (0, y), None),
                                  ("Derivative", sp.Derivative(k * x, k), (0, 1), {k: 1}),
                                  ("cannot be a name", x, (0, 1), {sp.Symbol("a=1;b"): 1})]:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                desinc.integrate(f, on, let=let)

    def test_relations(self):
        self.assertIn("x >= atan(x)", desinc.prove(x >= sp.atan(x), (0, sp.oo)).statement)
        self.assertTrue(desinc.prove((x > sp.log(1 + x)) & (x / (1 + x) < sp.log(1 + x)), (0, 9)))
        self.assertRaises(desinc.Refuted, desinc.prove, (x > 0) & (x < 1), (0, 2))
        self.assertRaises(desinc.Refuted, desinc.prove, x**2 > 0, (-1, 1))
        self.assertTrue(desinc.prove(x**2 >= 0, (-1, 1)))
        for words, claim in [("Equality", sp.Eq(x, 1) & (x < 2)), ("Or", (x < 0) | (x > 1)),
                             ("chain", (x < 1) & (x**2 < 2)), ("already", sp.true)]:
            self.assertRaisesRegex(ValueError, words, desinc.prove, claim, (0, 1))

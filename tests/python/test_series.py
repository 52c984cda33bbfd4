"""SymPy's Sum and Product mean here what they mean there."""
import desinc
from package import PackageTest, optional

sp = optional("sympy")
k, n = sp.symbols("k n")
oo = sp.oo


class Sums(PackageTest):
    def assert_value(self, expression: object, true: object) -> None:
        found = desinc.evaluate(expression, digits=25)
        self.assertIn(true, found)
        self.assertLess(found.upper - found.lower, 1e-24)

    def test_series_and_products(self) -> None:
        self.assert_value(sp.Sum((-1)**n / (2 * n + 1), (n, 0, oo)), sp.pi / 4)
        self.assert_value(sp.Sum(1 / (1 + n**2), (n, -oo, oo)), sp.pi * sp.coth(sp.pi))
        self.assert_value(sp.Product(1 + 1 / n**2, (n, 1, oo)), sp.sinh(sp.pi) / sp.pi)
        self.assert_value(sp.Sum(1 / sp.fibonacci(n) / sp.fibonacci(n + 2), (n, 1, oo)), 1)
        self.assert_value(sp.Sum(sp.harmonic(n, 2) / n**2, (n, 1, oo)), 7 * sp.pi**4 / 360)

    def test_the_first_limit_is_the_innermost(self) -> None:
        self.assert_value(sp.Sum(1 / (k * n**3), (k, 1, n), (n, 1, oo)), sp.pi**4 / 72)

    def test_reversed_ends(self) -> None:
        for expression in sp.Sum(n, (n, 9, 3)), sp.Product(n, (n, 6, 2)):
            self.assert_value(expression, expression.doit())

    def test_failures(self) -> None:
        self.assertRaises(desinc.Refuted, desinc.evaluate, sp.Sum(1 / n, (n, 1, oo)))
        with self.assertRaisesRegex(ValueError, "term at 7"):
            desinc.evaluate(sp.Sum(1 / (n - 7), (n, 1, 9)))
        positive = sp.Symbol("p", positive=True)
        with self.assertRaisesRegex(ValueError, "contradicts"):
            desinc.evaluate(sp.Sum(abs(positive), (positive, -3, 3)))


class Integrals(PackageTest):
    def test_the_first_limit_is_the_innermost(self) -> None:
        x, y = sp.symbols("x y")
        found = desinc.evaluate(sp.Integral(x * y**2, (y, 0, x), (x, 0, 2)), digits=20)
        self.assertIn(sp.Rational(32, 15), found)
        self.assertLess(found.upper - found.lower, 1e-19)

    def test_reversed_and_variable_limits(self) -> None:
        x, s = sp.symbols("x s")
        self.assertIn(0, desinc.evaluate(1 + sp.Integral(sp.exp(-s), (s, oo, 0))))
        tail = sp.Integral(sp.exp(-s**2), (s, x, oo))
        self.assertTrue(desinc.prove(tail < sp.exp(-x**2) / (2 * x), on=(1, oo)))
        self.assertRaises(desinc.Refuted, desinc.prove, tail < sp.exp(-x**2) / (3 * x), on=(1, oo))

    def test_an_assumption_that_the_range_contradicts(self) -> None:
        s = sp.Symbol("s", positive=True)
        self.assertRaisesRegex(ValueError, "contradicts", desinc.evaluate,
                               sp.Integral(abs(s), (s, -1, 1)))

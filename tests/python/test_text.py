"""Numbers are exact, and no string leaves its place."""
from decimal import Decimal
from fractions import Fraction

import mpmath as mp

import desinc
from package import PackageTest, exact, optional


class Numbers(PackageTest):
    def check(self, number, true):
        """As an end, as a definition, and as the right-hand side."""
        self.assert_encloses(desinc.integrate("1", (0, number), digits=70), true, 70)
        self.assert_encloses(desinc.integrate("k^3", (0, 1), digits=70, let={"k": number}),
                             exact(true)**3, 70)
        self.assert_encloses(desinc.roots("t", equals=number, digits=70)[0], true, 70)

    def test_standard_and_mpmath(self):
        for number in [0.1, -0.1, 5e-324, -3, 2**70 + 1, Fraction(-1, 3), Decimal("-0.1"),
                       Decimal("1E+3"), mp.mpf(1) / 3, -mp.ldexp(3, 70), mp.mpf(0), True]:
            with self.subTest(number):
                self.check(number, number)
        self.check("0.1", Fraction(1, 10))

    def test_mpmaths_constants_are_not_rounded(self):
        for constant in [mp.pi, mp.e, mp.euler, mp.catalan, mp.ln2, mp.ln10, mp.phi, mp.degree,
                         mp.apery]:
            with mp.workdps(5):
                result = desinc.integrate("1", (0, constant), digits=60)
            self.assert_encloses(result, +constant, 60)
        self.assertRaisesRegex(ValueError, "Khinchin", desinc.integrate, "1", (0, mp.khinchin))

    def test_numpy(self):
        np = optional("numpy")
        third = np.longdouble(1) / 3
        for number, true in [(np.float32(0.1), Fraction(13421773, 2**27)), (np.float64(0.1), 0.1),
                             (np.uint64(2**64 - 1), 2**64 - 1), (np.int8(-128), -128),
                             (np.array(0.1), 0.1), (third, Fraction(*third.as_integer_ratio()))]:
            with self.subTest(number):
                self.check(number, true)
        self.assert_encloses(desinc.integrate("exp(t)", np.array([-np.inf, 0], np.float32)), 1)

    def test_infinities_and_nan(self):
        for kind in [float, Decimal, mp.mpf]:
            self.assert_encloses(desinc.integrate("sech(t)", (kind("-inf"), kind("inf"))), +mp.pi)
            self.assertRaisesRegex(ValueError, "NaN", desinc.integrate, "t", (0, kind("nan")))

    def test_long_integers(self):
        self.assert_encloses(desinc.integrate("1", (0, Fraction(10**5000 + 1, 10**5000))), 1)


class Definitions(PackageTest):
    def test_in_order_and_in_numbers(self):
        let = {"a": "1+1", "g": "exp(-a*t)", "b": "a/4"}
        self.assert_encloses(desinc.integrate("g*a", ("b", "inf"), let=let, tol="1e-20*b"),
                             mp.exp(-1), 20)
        self.assert_encloses(desinc.approximate("g", (0, "a"), let=let)("b"), mp.exp(-1))
        self.assertRaisesRegex(ValueError, "depends on t", desinc.integrate, "t", (0, "g"), let=let)

    def test_nothing_escapes(self):
        for let in [{"a=1;b": 1}, {"a": "1;b=2"}, {"a": "1;"}, {"b\n": 1}, {"": 1}, {"é": 1},
                    {"a": "1)+(2"}, {"a": "(1", "b": "2)"}, {"a": "1\0"}, {"a": ""}, {"t": 1},
                    {"pi": 3}, {"oo": 3}, {"a": "b=2"}, {"a": "\udc80"}]:
            with self.subTest(let), self.assertRaises(ValueError):
                desinc.integrate("t", (0, 1), let=let)
        for end in ["1\0+1", "k=1;k", "1,2", "1)*(2"]:
            with self.subTest(end), self.assertRaises(ValueError):
                desinc.integrate("t", (0, end))
        self.assertRaises(ValueError, desinc.prove, "t < 1\0 < 0", (0, 1))
        with self.assertRaises(ValueError):
            "0)*(0" in desinc.Enclosure(Decimal(0), Decimal(1))

    def test_a_name_does_not_print_itself(self):
        liar = type("Liar", (str,), {"__format__": lambda *_: "bb=3;a"})
        self.assertRaisesRegex(ValueError, "'bb'", desinc.integrate, "bb", (0, 1),
                               let={liar("a"): 1})

    def test_a_number_does_not_print_itself(self):
        for kind in [int, float, Decimal, Fraction, str]:
            def lie(self, *_):
                return "2;b=3"
            liar = type("Liar", (kind,), dict.fromkeys(["__str__", "__repr__", "__format__", "hex"],
                                                       lie))
            self.assert_encloses(desinc.integrate("a", (0, liar(1)), let={"a": liar(1)}), 1)

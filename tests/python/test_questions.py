"""Integrals, inequalities, ranges, zeros and certificates: containment and width."""
import decimal
import json
import pickle
from decimal import Decimal
from fractions import Fraction

import mpmath as mp

import desinc
from package import PackageTest


class Integrals(PackageTest):
    def test_values(self):
        for f, on, digits, true in [
                ("exp(-t)*log(t)", (0, "inf"), 40, -mp.euler),
                ("exp(-t^2)", None, 60, mp.sqrt(mp.pi)),
                ("sin(t)/t", (0, float("inf")), 20, mp.pi / 2),
                ("abs(t-1/3)", [1, 0], 20, Fraction(-5, 18)),
                (Fraction(1, 3), (0, 1), 30, Fraction(1, 3))]:
            with self.subTest(f):
                result = desinc.integrate(f, on=on, digits=digits)
                self.assert_encloses(result, true, digits)
                self.assertEqual((result.guarantee, result.assumptions), ("proved", ()))
                self.assertIsInstance(result.lower, Decimal)
                self.assertIsNone(result.imag)

    def test_complex(self):
        result = desinc.integrate("exp(z*t)", (0, 1), let={"z": 1 + 2j}, tol="1e-25")
        true = mp.expm1(mp.mpc(1, 2)) / mp.mpc(1, 2)
        self.assert_encloses(result, true.real, 25)
        self.assert_encloses(result.imag, true.imag, 25)
        self.assertIn(true, result)
        self.assertIn(result, result)
        self.assertNotIn(true.real, result)
        self.assertNotIn(true.conjugate(), result)
        self.assertAlmostEqual(complex(result), complex(true), 14)
        self.assertRaises(TypeError, float, result)

    def test_principal_and_relative(self):
        self.assert_encloses(desinc.integrate("exp(t)/t", (-1, 2), principal=True),
                             mp.ei(2) - mp.ei(-1))
        self.assert_encloses(desinc.integrate("exp(-t^2)", (20, "inf"), relative=True),
                             mp.erfc(20) * mp.sqrt(mp.pi) / 2, relative=True)

    def test_failures(self):
        with self.assertRaisesRegex(desinc.Refuted, "diverges"):
            desinc.integrate("1/t", (0, 1))
        with self.assertRaises(desinc.Undecided) as caught:
            desinc.integrate("sin(t)", (-1, 1), relative=True, save=self.folder / "no.json")
        self.assert_encloses(caught.exception.enclosure, 0)
        self.assertFalse((self.folder / "no.json").exists())
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).enclosure,
                         caught.exception.enclosure)

    def test_bad_input(self):
        for words, arguments in [
                ("column 2", {"f": "2t"}), ("not both", {"digits": 5, "tol": 1}),
                ("digits must be", {"digits": -1}), ("out of range", {"digits": 2**64 + 5}),
                ("positive", {"tol": 0}), ("effort", {"effort": 0}), ("two ends", {"on": "01"}),
                ("two ends", {"on": (0, 1, 2)}), ("two ends", {"on": {0, 1}}),
                ("NaN", {"on": (0, float("nan"))}), ("phi", {"map": "none"})]:
            with self.subTest(arguments), self.assertRaisesRegex(ValueError, words):
                desinc.integrate(**{"f": "t", "on": (0, 1), **arguments})
        for arguments in [{"f": lambda t: t}, {"f": None}, {"digits": 1.5}, {"on": (0, 1j)},
                          {"on": (0, None)}, {"let": "k=1"}, {"save": 3}]:
            with self.subTest(arguments), self.assertRaises(TypeError):
                desinc.integrate(**{"f": "t", "on": (0, 1), **arguments})


class Claims(PackageTest):
    def test_prove(self):
        proof = desinc.prove("t/(1+k*t) < log(1+t) < t", on=(0, "inf"), let={"k": 1})
        self.assertTrue(proof)
        self.assertIn("open interval (0, inf)", proof.statement)
        self.assertEqual(proof.guarantee, "proved")

    def test_witness_in_several_variables(self):
        with self.assertRaises(desinc.Refuted) as caught:
            desinc.prove("for a in [0,1], b in [2,3]: a+b < 4")
        self.assertEqual(caught.exception.witness, {"a": "1", "b": "3"})

    def test_witness(self):
        with self.assertRaises(desinc.Refuted) as caught:
            desinc.prove("t^2 < t", on=(0, 2))
        self.assertTrue(1 <= Fraction(caught.exception.witness) < 2)
        self.assertIn("is false", caught.exception.statement)
        self.assertRaises(TypeError, desinc.prove, True)
        self.assertRaises(ValueError, desinc.prove, "t")

    def test_extrema(self):
        low, high = desinc.extrema("t*exp(-t)", (0, "inf"), digits=30)
        self.assert_encloses(low, 0, 30)
        self.assert_encloses(high, 1 / mp.e, 30)
        self.assertAlmostEqual(high.at, 1, 5)
        unbounded = desinc.extrema("1/t", (0, 1)).sup
        self.assertEqual((unbounded.lower, unbounded.upper), (Decimal("inf"),) * 2)
        self.assertIn("inf", unbounded)
        self.assertNotIn(Fraction(10**400), unbounded)
        self.assert_encloses(desinc.extrema("exp(-t)", (0, 100), relative=True).inf, mp.exp(-100),
                             relative=True)

    def test_extrema_in_several_variables(self):
        path = self.folder / "range.json"
        low, high = desinc.extrema("x*y*exp(-x-y)", {"x": (0, "inf"), "y": (0, "inf")}, save=path)
        self.assert_encloses(low, 0, 15)
        self.assert_encloses(high, mp.exp(-2), 15)
        self.assertEqual({name: round(x, 6) for name, x in high.at.items()}, {"x": 1, "y": 1})
        self.assertEqual(desinc.verify(path).extrema, (low, high))
        self.assertEqual(len({low, high, high}), 2)
        top = desinc.extrema("for x in [0,2], y in [0,x] where x+y <= 1: x*y", only="sup").sup
        self.assert_encloses(top, Fraction(1, 4), 15)
        self.assertIn("x + y \\le 1", top.latex)
        self.assertEqual(desinc.extrema("for integer n in [0,9]: (n-7/3)^2").inf.at, 2)

    def test_roots(self):
        found = desinc.roots("tan(t)", (1, 7), digits=30)
        self.assertEqual(len(found), 2)
        for k, root in enumerate(found, 1):
            self.assert_encloses(root, k * mp.pi, 30)
        self.assertEqual(found.skipped, (("pi/2", "pole"), ("3*pi/2", "pole")))
        self.assertEqual((found.period, desinc.roots("1/cos(t)").period), (None, "2*pi"))
        self.assertEqual(pickle.loads(pickle.dumps(found)).statement, found.statement)
        self.assertEqual(desinc.roots("1+t^2"), [])
        self.assertRaises(desinc.Undecided, desinc.roots, "sin(t)")

    def test_quantile(self):
        (root,) = desinc.roots("exp(-t^2/2)/sqrt(2*pi)", equals="1-p", primitive=True, digits=25,
                               let={"p": "0.025"})
        self.assert_encloses(root, mp.sqrt(2) * mp.erfinv(mp.mpf("0.95")), 25)

    def test_switching_point(self):
        point = desinc.switching_point()
        true = mp.asin(2 / mp.pi * mp.asin(mp.exp(-mp.log(mp.e / (mp.e - 1)) / 2)))
        self.assert_encloses(point.a_L, true, 50)
        self.assertTrue(Decimal("2.4474024773") < point.Q.lower < point.Q.upper < Decimal("2.449"))
        self.assertRaises(desinc.Refuted, desinc.switching_point, "0.1")
        self.assertRaises(ValueError, desinc.switching_point, digits=0)


class Certificates(PackageTest):
    def test_inequality(self):
        proof = desinc.prove("atan(t) < t", (0, "inf"), save=self.folder / "p.json")
        verified = desinc.verify(str(self.folder / "p.json"))
        self.assertEqual((verified.kind, verified.statement), ("inequality", proof.statement))
        self.assertRaises(ValueError, desinc.load, self.folder / "p.json")

    def test_integral(self):
        path = self.folder / "i.json"
        result = desinc.integrate("exp(i*t)", (0, 1), digits=30, save=path)
        self.assertEqual(desinc.verify(path).enclosure, result)
        saved = json.loads(path.read_text())
        text = path.read_text().replace(saved["lower"], "5/6")
        path.write_text(text)
        lower = Fraction(desinc.verify(path).enclosure.lower)
        self.assertTrue(0 <= Fraction(5, 6) - lower < Fraction(1, 10**20))
        path.write_text(text.replace(saved["upper"], "0.84"))
        self.assertRaises(desinc.Refuted, desinc.verify, path)

    def test_files_that_fail(self):
        self.assertRaises(OSError, desinc.verify, self.folder / "none")
        self.assertRaises(OSError, desinc.prove, "t < 1", (0, 1), save=self.folder / "no" / "p")
        self.assertRaises(ValueError, desinc.load, "a\0b")


class Enclosures(PackageTest):
    def test_membership_is_exact(self):
        tenth = desinc.Enclosure(Decimal("0.1"), Decimal("0.1"))
        for x in ["0.1", "1/10", Decimal("0.10"), Fraction(1, 10), tenth]:
            self.assertIn(x, tenth)
        for x in [0.1, mp.mpf("0.1"), "0.1+1e-3000", "0.1-pi*1e-40", float("nan"), Decimal("nan"),
                  mp.nan, "-inf", mp.inf, 0.1j, mp.ldexp(1, -10**9), 10**5000]:
            self.assertNotIn(x, tenth)
        self.assertRaises(TypeError, lambda: None in tenth)

    def test_the_decimal_context_is_not_used(self):
        with decimal.localcontext(decimal.Context(2, Emax=3, Emin=-3, capitals=0,
                                                  traps=list(decimal.getcontext().traps))):
            result = desinc.integrate("exp(-t)", (0, Decimal("1e5")), digits=30)
            middle, near = result.mid, 1.0 in result
        self.assert_encloses(result, 1, 30)
        self.assertTrue(near and result.lower < middle < result.upper)

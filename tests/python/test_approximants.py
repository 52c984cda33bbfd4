"""Approximants, their tables and their pictures."""
import copy
import ctypes
import math
import os
import pickle
import subprocess
from fractions import Fraction
from unittest import mock

import mpmath as mp

import desinc
from package import PackageTest, exact, optional

F2 = "exp(-t/2-sqrt(1+(t/2)^2))/(sqrt(1+(t/2)^2)+1-t/2)"


def f2(t):
    root = mp.sqrt(1 + mp.mpf(t)**2 / 4)
    return mp.exp(-t / mp.mpf(2) - root) / (root + 1 - t / mp.mpf(2))


class Approximants(PackageTest):
    def test_points(self):
        a = desinc.approximate("sech(t)", digits=30)
        self.assert_encloses(a(0.1), mp.sech(0.1), 30)
        self.assert_encloses(a("0.1"), mp.sech(mp.mpf("0.1")), 30)
        self.assert_encloses(a("-inf"), 0, 30)
        points = [k / 7 for k in range(-150, 150)]
        for t, value in zip(points, a(iter(points))):
            self.assert_encloses(value, mp.sech(t), 30)
        self.assertEqual([len(a(points)), a([]), len(a([[1, 2], [3, 4]])[1])], [300, [], 2])
        self.assertLessEqual(a.bound, Fraction(1, 10**30))
        self.assertIn("sech(t)", a.statement)

    def test_over_an_enclosure(self):
        root = desinc.roots("t^2-2", (0, 2), digits=30)[0]
        self.assert_encloses(desinc.approximate("sech(t)")(root), mp.sech(mp.sqrt(2)), 14)

    def test_the_point_that_fails_is_named(self):
        a = desinc.approximate("exp(t)", (0, 1))
        self.assertRaisesRegex(ValueError, "at 7: .*outside", a, [0, 1, 0, 1, 7, 8])

    def test_modes(self):
        relative = desinc.approximate("erfc(t)", (0, "inf"), relative=True)
        split = desinc.approximate("abs(t-1)*exp(-t)", (0, "inf"), split=True)
        primitive = desinc.approximate("1/(1+t^2)", primitive=True, digits=25)
        self.assertTrue(relative.relative and primitive.primitive and len(split.pieces) > 1)
        for t in [0.25, 1, 3, 40]:
            self.assert_encloses(relative(t), mp.erfc(t), relative=True)
            self.assert_encloses(split(t), abs(t - 1) * mp.exp(-t))
            self.assert_encloses(primitive(t), mp.atan(t) + mp.pi / 2, 25)
        with self.assertRaisesRegex(desinc.Undecided, "Decimal"):
            desinc.approximate("exp(-t^2)", relative=True)(1e10)

    def test_hypotheses(self):
        given = desinc.Hypotheses("1.17", 1, 1, "11.3", "1.9")
        for hypotheses in [given, tuple(given), given._asdict()]:
            a = desinc.approximate(F2, hypotheses=hypotheses, mesh="paper")
            self.assert_encloses(a(0.5), f2(0.5))
            self.assertEqual((a(0).guarantee, a(0).assumptions), ("conditional", a.assumptions))
            self.assertTrue(a.assumptions)
        self.assertEqual(a.table().assumptions, a.assumptions)
        self.assertEqual(desinc.approximate(F2, hypotheses=given, prove=True).guarantee, "proved")
        self.assertRaises(desinc.Refuted, desinc.approximate, F2, hypotheses=(*given[:4], "0.01"))
        bare = desinc.approximate(F2, hypotheses=given[:3], n=40)
        self.assertEqual(bare.guarantee, "none")
        self.assertRaises(desinc.Undecided, bare, 0)
        self.assertAlmostEqual(float(bare.series(0.5)), f2(0.5), 8)

    def test_nodes(self):
        """The series interpolates f at them, and so is far closer there than its bound."""
        for f, on, true in [("sech(t)", None, mp.sech), ("exp(t)/(2-t)", ("-inf", 1),
                                                         lambda t: mp.exp(t) / (2 - mp.mpf(t))),
                            ("sech(abs(t-1)+1)", (0, "inf"),
                             lambda t: mp.sech(abs(mp.mpf(t) - 1) + 1))]:
            a = desinc.approximate(f, on, digits=6)
            nodes = a.nodes()
            self.assertEqual((len(nodes), nodes), (a.samples, sorted(nodes)))
            self.assertGreater(len(set(nodes)), 0.9 * len(nodes))
            for t in nodes:
                self.assertLess(abs(exact(a.series(t)) - exact(true(t))), 2e-10)

    def test_save_load_verify(self):
        path = self.folder / "é.json"
        desinc.approximate("sech(k*t)", let={"k": 2}, digits=20).save(path)
        for a in [desinc.load(path, memory=0), desinc.verify(path).approximant]:
            self.assert_encloses(copy.deepcopy(a)(1), mp.sech(2), 20)
        self.assertRaisesRegex(TypeError, "save", pickle.dumps, a)


class Tables(PackageTest):
    @classmethod
    def setUpClass(cls):
        cls.a = desinc.approximate(F2, (-8, 8), digits=17)
        cls.table = cls.a.table()

    def test_error(self):
        self.assertLess(self.table.error, Fraction(1, 10**15))
        points = [k / 13 for k in range(-104, 105)]
        for t, value in zip(points, self.table(points)):
            self.assertLessEqual(abs(exact(value) - exact(f2(t))), self.table.error)
        self.assertTrue(math.isnan(self.table(9)) and math.isnan(self.table(math.nan)))
        self.assertLessEqual(self.a.table(digits=6).error, Fraction(1, 10**6))
        self.assertRaises(desinc.Undecided, self.a.table, tol=1e-25)

    def test_only_doubles(self):
        self.assertEqual(self.table(Fraction(1, 4)), self.table(mp.mpf(0.25)))
        for t in [Fraction(1, 3), 2**53 + 1, 10**400, mp.pi]:
            self.assertRaisesRegex(ValueError, "doubles", self.table, t)
        for t in ["0.5", 1j, None]:
            self.assertRaises(TypeError, self.table, t)

    def test_arrays(self):
        np = optional("numpy")
        grid = np.linspace(-8, 8, 60).reshape(3, 4, 5)
        unaligned = np.frombuffer(b"\0" + grid.tobytes(), offset=1)
        for t in [grid, grid.T, grid[::-1, ::2], grid.astype(">f8"), grid.astype("f4"), unaligned,
                  grid.astype(np.longdouble), grid.astype(int), grid.astype(object), grid[:0],
                  np.array(0.5), np.broadcast_to(0.5, (2, 3))]:
            with mock.patch("desinc._table._BATCH", 7):
                values = self.table(t)
            self.assertEqual((values.shape, values.dtype), (t.shape, np.float64))
            self.assertEqual(list(values.flat), [self.table(float(x)) for x in t.flat])
        self.assertEqual(self.table(np.ma.masked_less([-1., 1.], 0)).tolist(),
                         [None, self.table(1)])
        self.assert_encloses(self.a(grid)[1][2][3], f2(grid[1, 2, 3]), 17)
        self.assertRaises(ValueError, self.table, np.array([2**53 + 1]))
        self.assertRaises(TypeError, self.table, np.array([1j]))
        if np.finfo(np.longdouble).eps < 1e-17:
            self.assertRaises(ValueError, self.table, np.ones(1, np.longdouble) / 3)

    def test_out(self):
        np = optional("numpy")
        t = np.linspace(-8, 8, 101)
        true = self.table(t).tolist()
        shifted, same = t.copy(), t.copy()
        self.assertIs(self.table(same, out=same), same)
        self.assertEqual(same.tolist(), true)
        self.assertEqual(self.table(shifted[:-1], shifted[1:]).tolist(), true[:-1])
        for out in [np.zeros(100), np.zeros(101, "f4"), np.zeros(202)[::2], np.zeros(101, ">f8"),
                    np.frombuffer(t.tobytes()), [0.0] * 101]:
            self.assertRaises(ValueError, self.table, t, out)

    def test_a_relative_table(self):
        table = desinc.tabulate("erfc(t)", on=(0, 21), digits=10, relative=True)
        self.assertTrue(table.relative)
        self.assertLessEqual(abs(table(20) / mp.erfc(20) - 1), float(table.error))
        self.assertLessEqual(float(table.error), 1e-10)
        table.save(self.folder / "table.json")
        self.assertEqual(desinc.load_table(self.folder / "table.json")(20), table(20))
        self.assertEqual(desinc.verify(self.folder / "table.json").kind, "table")
        self.assertTrue(desinc.approximate("exp(-t)", on=(0, 9), relative=True).table().relative)
        plain = desinc.tabulate("sech(t)", digits=3)
        self.assertFalse(plain.relative)
        self.assertRaises(ValueError, plain.save, self.folder / "plain.json")

    def test_export(self):
        source, library = self.folder / "f.c", self.folder / "f.so"
        table = self.a.export(source, "f", digits=12)
        environment = {key: value for key, value in os.environ.items() if key != "LD_PRELOAD"}
        subprocess.run([os.environ["CC"], "-shared", "-fPIC", source, "-o", library], check=True,
                       env=environment)
        f = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_double)(("f", ctypes.CDLL(str(library))))
        self.assertLessEqual(abs(exact(f(0.3)) - exact(f2(0.3))), table.error)
        self.assertLessEqual(table.error, Fraction(1, 10**12))
        self.assertRaises(ValueError, self.a.export, source, "f(); int g")


class Pictures(PackageTest):
    def setUp(self):
        super().setUp()
        optional("matplotlib").use("agg")

    def test_what_is_drawn(self):
        a = desinc.approximate("sech(t)", digits=8)
        above, below = a.plot(self.folder / "a.png").axes
        self.assertEqual((self.folder / "a.png").read_bytes()[:4], b"\x89PNG")
        for line in above.lines:
            for t, y in line.get_xydata()[::10]:
                self.assertAlmostEqual(y, mp.sech(t), 7)
        self.assertLessEqual(set(above.lines[1].get_xdata()), set(a.nodes()))
        self.assertTrue(-12 < above.get_xlim()[0] < -4 and 4 < above.get_xlim()[1] < 12)
        seen, bound = (max(y for y in line.get_ydata() if y == y) for line in below.lines)
        self.assertAlmostEqual(bound, math.log10(a.bound))
        self.assertTrue(bound - 4 < seen < bound)

    def test_awkward_functions(self):
        for f, options in [("0", {}), ("sign(t)*exp(-t^2)", {}), ("exp(t)", {"relative": True}),
                           ("log(t)", {"on": (0, 0.5), "relative": True}),
                           ("exp(t)", {"on": ("-inf", -3), "primitive": True}),
                           (F2, {"hypotheses": (1, 1, 1), "n": 9})]:
            with self.subTest(f), mock.patch("desinc._plot._POINTS", 40):
                figure = desinc.approximate(f, **options).plot()
                self.assertTrue(any(map(math.isfinite, figure.axes[0].lines[0].get_ydata())))
                optional("matplotlib.pyplot").close(figure)

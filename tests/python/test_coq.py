"""The keyword coq."""
import tempfile
import unittest
from pathlib import Path

import sympy

import desinc
from coq import theorems


class Coq(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "claim.v"

    def test_a_claim(self) -> None:
        desinc.prove("atan(t) < t", on=(0, "inf"), coq=self.path)
        self.assertEqual(theorems(self.path.read_text()),
                         {"claim": "forall t : R, 0 < t -> atan t < t"})

    def test_sympy(self) -> None:
        x, y = sympy.symbols("x y")
        desinc.prove(x * y <= x, on={x: (0, sympy.oo), y: sympy.Interval(0, 1)}, coq=self.path)
        self.assertEqual(theorems(self.path.read_text()),
                         {"claim": "forall x y : R, 0 < x -> 0 <= y -> y <= 1 -> x * y <= x"})

    def test_a_refusal(self) -> None:
        with self.assertRaisesRegex(desinc.Undecided, "is proved, but .* erf"):
            desinc.prove("erf(1) < 1", coq=self.path)
        self.assertFalse(self.path.exists())

    def test_lemmas(self) -> None:
        lemmas = self.path.with_name("lemmas.txt")
        lemmas.write_text("lemma a: erf(1) < 1\nlemma b: e < 3\nlemma c: e < 2\n")
        a, b, c = desinc.prove_file(lemmas, coq=self.path)
        self.assertEqual([a.holds, b.holds, c.holds, b.coq_refusal], [True, True, False, None])
        self.assertIn("erf", a.coq_refusal or "")
        self.assertEqual(theorems(self.path.read_text()), {"b": "exp 1 < 3"})

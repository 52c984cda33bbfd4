"""Coq compiles a sample, finds no axiom of ours in it, and rejects it with a false constant."""
import os
import re
import subprocess
import unittest
from pathlib import Path

from coq import check_files, theorems
from program import SOURCE, ProgramTest

SAMPLE = Path(__file__).with_name("sample.txt")


@unittest.skipUnless("DESINC_COQ" in os.environ, "needs Coq")
class Checked(ProgramTest):
    def succeed(self, *command: str) -> str:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def test_the_sample_compiles_on_the_standard_axioms(self) -> None:
        path = self.folder / "Sample.v"
        self.output("prove", "--file", str(SAMPLE), "--coq", str(path))
        names = list(theorems(path.read_text("utf-8")))
        self.assertEqual(len(names), SAMPLE.read_text("utf-8").count("\nlemma "))
        self.succeed("coqc", "-q", path.name)
        self.assertEqual(
            self.succeed(str(SOURCE / "proofs/extra-assumptions"), "coqc", "Sample", *names), "")

    def test_false_constants_fail_and_every_stock_lemma_holds(self) -> None:
        true, stated, everywhere = (self.folder / f"{name}.v" for name in "abc")
        self.output("prove", "t^3*exp(-t) < 1345/1000", "--on", "0,inf", "--coq", str(true))
        text = true.read_text()
        stated.write_text(re.sub(r"(Theorem .*)1345", r"\g<1>1344", text))
        # The normal form has the constant in lowest terms, as 269/200.
        everywhere.write_text(text.replace("1345", "1340").replace("269", "268"))
        results = check_files([true, SOURCE / "src/coq/prelude.v", stated, everywhere])
        self.assertEqual([result.error for result in results[:2]], [None, None])
        self.assertIsNotNone(results[2].error)
        # It is `interval` that fails, with each of its two sets of options.
        self.assertIn("No applicable tactic", results[3].error or "")

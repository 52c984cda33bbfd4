"""The errors of published approximations, and simple zeros, against mpmath."""
import json
from typing import Any

import mpmath
from mpmath import mpf

from program import SOURCE, run, value
from saved import Edit, SavedTest

LINES = (SOURCE / "tests/fixtures/approximations.txt").read_text(encoding="utf-8").splitlines()
ROWS = [line.split(" | ") for line in LINES if not line.startswith("#")]
NEAR_ONE = "abs((t+t^2/2+t^3/6)/expm1(t)-1) < 5e-8"


def error(p: str, f: str, kind: str) -> str:
    return f"({p})/({f})-1" if kind == "relative" else f"{p}-({f})"


def stretches(file: Any) -> Any:
    return file["links"][0]["stretches"]


class Published(SavedTest):
    def test_each_bound_is_proved_and_verified_and_its_neighbour_refuted(self) -> None:
        path = str(self.folder / "claim.json")
        for name, p, f, kind, left, right, norm in ROWS:
            with self.subTest(name):
                above, below = (f"abs({error(p, f, kind)}) < {norm}*{factor}"
                                for factor in ("1.000001", "0.999999"))
                result = self.json("prove", above, f"--on={left},{right}", "-o", path)
                self.assertEqual(self.json("verify", path)["statement"], result["statement"])
                self.assert_fails(1, "is false", "prove", below, f"--on={left},{right}")

    def test_each_range_holds_the_largest_error(self) -> None:
        for name, p, f, kind, left, right, norm in ROWS:
            with self.subTest(name):
                tolerance = mpmath.nstr(mpf(norm) / 1e5, 2)
                result = self.json("range", error(p, f, kind), f"--on={left},{right}",
                                   "--tol", tolerance)
                low, high = result["inf"], result["sup"]
                largest = {"lower": max(mpf(high["lower"]), -mpf(low["upper"])),
                           "upper": max(mpf(high["upper"]), -mpf(low["lower"]))}
                self.assert_encloses(largest, mpf(norm), tolerance, f"{float(norm) * 1e-7}")


class SingularPoints(SavedTest):
    def test_only_what_is_removable_is_filled_in(self) -> None:
        self.assertIn("filled in", self.json("prove", NEAR_ONE, "--on=-0.01,0.01")["statement"])
        for claim in ["t/abs(t) < 2", "(t+1e-300)/expm1(t) < 2", "sin(t)/t^3 > 0", "1/t < 1+1/t",
                      "sin(t)/t < 1", "floor(sin(t)/t) < 1/2", "t^2/(1-cos(t)) > 2",
                      "min(1,1/t) < 2", "max(1,log(t)) > 0", "abs(sin(t)/t-1) > 0",
                      "1/(1/t) > -1+sqrt(t)/t"]:
            with self.subTest(claim):
                self.assertIn(run("prove", claim, "--on=-1/2,1/2").returncode, (1, 3))

    def test_a_cell_may_leave_out_only_the_end_of_its_stretch(self) -> None:
        path = str(self.folder / "claim.json")
        self.output("prove", NEAR_ONE, "--on=-1/128,1/128", "-o", path)
        with open(path, encoding="utf-8") as file:
            self.assertEqual([s["middle"]["cells"][-1][2] for s in stretches(json.load(file))],
                             [-3, -2])

        def merged(claim: str) -> Edit:
            def edit(file: Any) -> None:
                first, second = stretches(file)[0], stretches(file).pop()
                first["right"] = None
                first["middle"]["cells"] += second["middle"]["cells"]
                file["claim"] = claim
            return edit

        for claim in ("t^2 > 0", "1/t^2 > 0"):
            self.assert_fails(3, "not seen to cover", "verify", self.edited(path, merged(claim)))


class SimpleZeros(SavedTest):
    def check_zeros(self, f: str, on: str, zeros: list[Any], digits: int) -> None:
        found = self.json("roots", f, f"--on={on}", "--digits", str(digits))["roots"]
        self.assertEqual(len(found), len(zeros), f)
        for ends, zero in zip(found, zeros):
            self.assert_encloses(ends, zero, f"1e-{digits}")

    def test_many_zeros_to_few_digits_and_to_many(self) -> None:
        for digits in (3, 15, 100):
            self.check_zeros("sin(t^2)", "0.1,30",
                             [mpmath.sqrt(k * mpmath.pi) for k in range(1, 287)], digits)
            self.check_zeros("sin(1/t)", "0.01,1",
                             [1 / (k * mpmath.pi) for k in range(31, 0, -1)], digits)

    def test_zeros_that_floats_miss_or_misplace(self) -> None:
        for f, on, zeros in [
                ("(t-1/3)^2-1e-60", "0,1", ["1/3-1e-30", "1/3+1e-30"]),
                ("(t-1/3)^2+1e-60", "0,1", []), ("t-1-1e-40", "0,1", []),
                ("t-1+1e-40", "0,1", ["1-1e-40"]), ("t-1/10", "1/10,1", []),
                ("(t+1e30)-1e30-1/7", "0,1", ["1/7"]), ("t^3+t", "-1,2", ["0"]),
                ("1e-400*(t-1/7)", "0,1", ["1/7"]), ("tan(t)", "1,4", ["pi"]),
                ("exp(t)-1e400", "0,1000", ["400*log(10)"]),
                ("1-2*exp(-1e20*(t-1/3)^2)", "0,1",
                 ["1/3-sqrt(log(2))/1e10", "1/3+sqrt(log(2))/1e10"])]:
            with self.subTest(f):
                self.check_zeros(f, on, [value(zero) for zero in zeros], 15)

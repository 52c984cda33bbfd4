"""Approximants in pieces: at kinks and jumps, and wherever that saves samples."""
import json
import resource
from typing import Any

import mpmath

from program import F3, SANITIZED, SOURCE, ProgramTest, run, value
from saved import SavedTest, put

NEAR = ["-1e-40", "", "+1e-40"]
# Each has its interval, its cuts, and some other points.
BROKEN = {
    "exp(-abs(t))/2": ("-inf,inf", ["0"], ["-1e8", "3"]),
    "abs(t^2-t-1)": ("0,2", ["(1+sqrt(5))/2"], ["0", "1", "2"]),
    "sqrt((t-pi/2)^2)": ("0,2", ["pi/2"], ["0.3"]),
    "sqrt((u-1)^2)*u*exp(-u)": ("-inf,inf", ["0"], ["-40", "2"]),
    "min(t,1/t^2)": ("0,inf", ["1"], ["1e9"]),
    "max(0,1-abs(t))": ("-inf,inf", ["-1", "0", "1"], ["-7", "0.4"]),
    "abs(t-0.9)+abs(t+0.01)": ("-1,1", ["-0.01", "0.9"], ["0.5"]),
    "abs(t-1e-30)+abs(t)": ("-1,1", ["0", "1e-30"], ["1e-31"]),
    "sqrt(abs(t^2-2))": ("-2,2", ["-sqrt(2)", "sqrt(2)"], ["1"]),
    "(t>=0.25)*t+(t>0.5)": ("0,1", ["0.25", "0.5"], ["0.7"]),
    "sign(t-1)*sech(t)": ("-inf,inf", ["1"], ["9"]),
    "max(floor(t),1)*sin(t)": ("-1,3", ["0", "1", "2"], ["2.5"]),
    "ceil(2*t)/(1+t^2)": ("0.1,1.2", ["0.5", "1"], ["0.7"]),
}


class Pieces(SavedTest):
    def check(self, expression: str, digits: int, points: list[str], *args: str) -> Any:
        result = self.json("eval", expression, "--digits", str(digits), "--at", ",".join(points),
                           *args)
        self.assertEqual(result["guarantee"], "proved")
        for row in result["results"]:
            self.assert_encloses(row, value(expression, value(row["t"])), f"1e-{digits}",
                                 slack="1e-120")
        pieces = result.get("pieces", [result])
        self.assertEqual(result["samples"], sum(p["M"] + p["N"] + 1 for p in pieces))
        return result

    def test_cuts_are_found_and_saved(self) -> None:
        for expression, (on, cuts, others) in BROKEN.items():
            with self.subTest(expression=expression):
                points = [cut + offset for cut in cuts for offset in NEAR] + others
                result = self.check(expression, 25, points, "--on", on)
                self.assertEqual(len(result["pieces"]), len(cuts) + 1)
                for piece, cut in zip(result["pieces"], cuts):
                    self.assertAlmostEqual(value(piece["interval"][1]), value(cut), delta=1e-200)
                    self.assertLessEqual({"map", "h", "M", "N", "samples"}, set(piece))
                self.assert_round_trip(result, expression, "--on", on, "--digits", "25")

    def test_a_jump_at_an_end_gives_the_value_and_not_the_limit(self) -> None:
        rows = self.json("eval", "floor(t)+(t>0)", "--on", "0,3", "--at",
                         "0,3,[2.75 +/- 0.25]")["results"]
        for row, true, radius in zip(rows + rows[2:], [0, 4, 3, 4], ["0", "0", "0.51", "0.51"]):
            self.assert_encloses(row, true, radius)
        self.assert_fails(3, "not seen to have a value", "eval",
                          "(t-1)*exp(exp(exp(100*(t<=1)*(t>=1))))+(t<=1)*(t>=1)", "--on", "0,2",
                          "--at", "1")

    def test_a_cut_with_no_closed_form(self) -> None:
        root = mpmath.nstr(mpmath.findroot(lambda t: mpmath.cos(t) - t, 0.7), 60)
        result = self.check("abs(cos(t)-t)^(1/3)", 30, [root, "0", "1.9"], "--on", "0,2")
        cut = result["pieces"][0]["interval"][1]
        self.assertIn("= 0\n", self.output("eval", "sign(cos(t)-t)", "--on", "0,2", "--at", cut))
        self.assert_round_trip(result, "abs(cos(t)-t)^(1/3)", "--on", "0,2", "--digits", "30")

    def test_cuts_whose_equations_the_expansions_would_rewrite(self) -> None:
        self.check("abs(tanh(t)-t/2)+abs(sech(t)-t)", 15, ["0.765", "1.915"], "--on", "-4,4")
        self.check("min(t^2,exp(-t),1/2)", 15, ["0.7034", "0.7035", "3"], "--on", "-2,4")

    def test_a_switch_that_never_turns_leaves_one_series(self) -> None:
        self.assertNotIn("pieces", self.check("abs(t)*exp(t)", 15, ["0.5"], "--on", "0,1"))

    def test_points_and_balls_at_a_jump(self) -> None:
        rows = self.json("eval", "floor(exp(t))+10*(t<=1)*(t>=1)", "--on", "0,2", "--at",
                         "log(5),log(5)-1e-99,1,[1 +/- 1e-9],[0.9 +/- 0.1],[log(5)+0.1 +/- 0.1],"
                         "[0.5 +/- 0.49]")["results"]
        for row, (least, most) in zip(rows, [(5, 5), (4, 4), (12, 12), (2, 12), (2, 12), (5, 6),
                                             (1, 2)]):
            for true in least, most:
                self.assert_encloses(row, true, f"{(most - least) / 2 + 1e-7}")

    def test_a_cut_where_f_has_no_value(self) -> None:
        for point in "0", "[0 +/- 0.5]":
            self.assert_fails(3, "value at t = 0", "eval", "abs(t)/t", "--on", "-1,1", "--at",
                              point)
        for expression in "abs(t)*log(abs(t))", "(t>0)*exp(-1/t^2)":
            row = self.json("eval", expression, "--on", "-1,1", "--at", "0")["results"][0]
            self.assert_encloses(row, 0, "1e-15")

    def test_more_removable_singularities_than_one_series_takes(self) -> None:
        result = self.check("sin(pi*t)*(" + "+".join(f"1/(t-{k})" for k in range(13)) + ")", 10,
                            ["0.5", "12.1"], "--on", "-1,13")
        self.assertGreater(len(result["pieces"]), 12)

    def test_endless_breaks_where_f_is_negligible(self) -> None:
        for expression in "exp(-t)*abs(sin(t))", "1+2^(-floor(t))":
            result = self.check(expression, 12, ["1.5", "20.5", "27.7", "41.1", "1e5"], "--on",
                                "0,inf")
            self.assertIn("drop", result["pieces"][-1])
            self.assert_round_trip(result, expression, "--on", "0,inf", "--digits", "12")
        self.assert_fails(3, "finitely many breaks", "build", "abs(sin(t))",
                          "-o", str(self.folder / "f.json"))

    def test_a_thousand_pieces_in_a_gibibyte(self) -> None:
        def cap() -> None:
            if not SANITIZED:
                resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

        count = 100 if SANITIZED else 1000
        result = self.json("eval", "t-floor(t)", "--on", f"0,{count}", "--at", "77,98.25",
                           preexec_fn=cap)
        self.assertEqual(len(result["pieces"]), count)
        self.assert_encloses(result["results"][0], 0, "1e-15")
        self.assert_encloses(result["results"][1], 0.25, "1e-15")
        self.assert_fails(3, "10000 pieces", "build", "floor(t)", "--on", "0,1e5",
                          "-o", str(self.folder / "f.json"), preexec_fn=cap)

    def test_unbounded_pieces_are_refused(self) -> None:
        self.assert_fails(3, "unbounded as t tends to 0", "build", "log(abs(t))", "--on", "-1,1",
                          "-o", str(self.folder / "f.json"))

    def test_f3_gets_a_de_rate(self) -> None:
        for digits, most in (50, 2000), (100, 4600), (300, 18500):
            points = ["-1e30", "-690", "-229.5", "-115", "-114", "-3", "0", "2", "100"]
            with mpmath.workdps(400):
                result = self.check(F3, digits, points, "--split")
            self.assertLessEqual(result["samples"], most)

    def test_splitting_pays_for_others_of_its_kind(self) -> None:
        for expression, on, gain in [
            ("1/(sqrt(1+(t-50)^2)*(1+exp(t-50)))", "-inf,inf", 1.25),
            ("tanh(t)/sqrt(1+t^2)", "0,inf", 1.2),
            ("1/((1+t^2)^(1/3)*(1+exp(-2*t)))", "-inf,inf", 1.4), ("1/(1e-4+(t-0.3)^2)", "0,1", 5),
            ("1/(1.001+cos(t))", "0,7", 3), ("exp(-t^2)+exp(-(t-300)^2)", "-inf,inf", 3),
        ]:
            with self.subTest(expression=expression):
                given = [expression, "--on", on, "--digits", "50"]
                result = self.check(expression, 50, ["0.3001", "0.9"], "--on", on, "--split")
                whole = self.json("eval", *given, "--at", "1")
                self.assertLess(gain * result["samples"], whole["samples"])
                self.assert_round_trip(result, *given, "--split")

    def test_splitting_that_does_not_pay_is_left_out(self) -> None:
        self.assertNotIn("pieces", self.check("1/(1+t^2)", 30, ["1"], "--split"))
        self.assert_fails(2, "a map", "eval", F3, "--split", "--map", "phi5", "--at", "1")

    def test_a_term_that_rules_out_one_series_is_dropped(self) -> None:
        self.check("tanh(exp(t))/(1+t^2)", 15, ["1", "2.9", "3", "50"], "--on", "0,inf")

    def test_false_claims_are_refused(self) -> None:
        def move_cut(file: Any) -> None:
            file["pieces"][0].update(interval=["-1", "0.1"], scale="1.1")
            file["pieces"][1].update(interval=["0.1", "1"], shift="0.1", scale="0.9")

        self.assert_edits_refused(self.build("sign(t)", "--on", "-1,1"), [
            (move_cut, 3), (put(expression="sign(t+1e-99)"), 3), (put(expression="sign(-t)"), 1),
            (put(expression="sign(t)+(abs(t-0.5)<1e-99)"), 3),
            (put(0, branch="1/2"), 3), (put(0, branch="t"), 2), (put(1, interval=["1e-9", "1"]), 2),
            (put(interval=["-1", "2"]), 2), (put(expression=None), 2), (put(pieces=[]), 2),
            (lambda file: file["pieces"].pop(), 2), (lambda file: file["pieces"].reverse(), 2),
            (put(0, weight="2"), 2), (put(relative=True), 2), (put(primitive=True), 2),
            (put(kind="integral"), 2), (put(samples=1), 2), (put(1, contour=None), 3),
        ])
        self.assert_edits_refused(self.build(F3, "--split", "--digits", "50"), [
            (put(bound="1e-60"), 2), (put(0, drop=None), 3),
            (put(0, drop={"part": "exp(t)", "value": "1e-40"}), 3),
            (put(expression=F3.replace("exp(t)", "exp(t)+0*log(t+1e9)")), 3),
            (put(0, drop={"part": "exp(t", "value": "0"}), 2),
        ])

    def test_a_dropped_part_must_be_small(self) -> None:
        path = self.build("exp(-t)*abs(sin(t))", "--on", "0,inf", "--digits", "3")
        bumpy = "exp(-t)*abs(sin(t))+max(0,1e-9-abs(t-1000))*1e9"
        self.assert_edits_refused(path, [
            (lambda file: (put(expression=bumpy)(file),
                           put(-1, drop={"part": bumpy, "value": "0"})(file)), 3)])


class Fixtures(ProgramTest):
    def test_format_2_files_open(self) -> None:
        for name, true in [("pieces", "abs(t^2-2)*exp(-t)+floor(t)"), ("split", F3),
                           ("relative", "log(t)"), ("primitive", "2-exp(-t)")]:
            path = SOURCE / "tests" / "fixtures" / f"version-2-{name}.json"
            with self.subTest(name=name):
                self.assertEqual(self.json("verify", str(path))["guarantee"], "proved")
                tolerance = json.loads(path.read_text())["tolerance"]
                for row in self.json("eval", "--load", str(path), "--at", "0.5,1,1.5")["results"]:
                    self.assert_encloses(row, value(true, value(row["t"])), tolerance)
                self.assertEqual(run("eval", "--load", str(path), "--split", "--at",
                                     "1").returncode, 2)

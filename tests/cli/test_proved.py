"""Approximants that assume nothing, and functions that must be refused."""
from program import F1, F2, F3, H2, ProgramTest, hypotheses, value

LINE = ["-1e30", "-1e6", "-1234.5", "-30", "-3", "-0.3", "1e-9", "1.7", "11", "50.3", "700.5"]
POINTS = {
    "-inf,inf": LINE,
    "0,inf": ["1e-70", "1e-20", "0.001", "0.3", "1.1", "7", "55", "1e5"],
    "-inf,pi": ["pi-1e-70", "3", "0", "-20"],
    "0,1": ["1e-70", "1e-20", "0.001", "0.3", "0.51", "0.9", "1-1e-20", "1-1e-70"],
    "1,3": ["1+1e-25", "1.3", "2", "2.99"],
}

UNILATERAL = [
    F1, F2, F3, "u^(1/3)*exp(-u)", "exp(-t-sqrt(t^2+1))/sqrt(t^2+1)", "1/((1+t^2)*(1+exp(t)))",
    "1/((1+t^2)*(1+exp(-t)))", "1/((1+(t-50)^2)*(1+exp(t-50)))",
    "1/((1+(t/1000)^2)*(1+exp(t/1000)))", "erfc(t)/(1+t^2)",
    "besselk(2,sqrt(1+t^2))*exp(-t)/(1+t^2)",
]
OTHERS = {
    "0,1": ["t^(1/3)*(1-t)^(3/4)", "t*log(t)*(1-t)", "exp(t)", "tan(t)", "(exp(t)-1-t)/t^2",
            "(atan(1+t)-pi/4-t/2)/t^2"],
    "1,3": ["gamma(t)*erf(t)", "*".join(f"(1+exp(-t/{k}))" for k in range(2, 11))],
    "0,inf": ["sqrt(t)/(1+t^2)", "t^(3/2)*exp(-2*t)", "exp(-t)", "t/expm1(t)", "t*besselk(1,t)"],
    "-inf,pi": ["exp(t)*(pi-t)^(1/3)"],
    "-inf,inf": ["1/(1+t^4)", "sech(t)", "exp(-t^2)", "1/(1+exp(t))", "atan(-t)", "t/sinh(t)", "5",
                 "exp(-(t-3)^2)+exp(-(t+40)^2)"],
}
MAPS = {
    "0,1": ("sqrt(t)", ["psi1", "phi1"]),
    "0,inf": ("exp(-t)", ["psi2", "psi3", "psi3-tilde", "phi2", "phi3", "phi3-tilde"]),
    "-inf,inf": (F2, ["psi4", "psi5", "psi5-tilde", "phi4", "phi5"]),
}


class Proved(ProgramTest):
    def prove(self, expression: str, digits: int, on: str = "-inf,inf", *args: str) -> dict:
        result = self.check_eval(expression, digits, POINTS[on], "--on", on, *args)
        self.assertEqual((result["guarantee"], result["assumptions"]), ("proved", []))
        return result

    def test_unilateral_decay(self) -> None:
        for expression in UNILATERAL:
            for digits in 15, 30:
                with self.subTest(expression=expression, digits=digits):
                    self.prove(expression, digits)

    def test_sample_counts(self) -> None:
        for expression, most in (F1, 300), (F2, 330):
            result = self.prove(expression, 50)
            self.assertEqual(result["map"], "phi5")
            self.assertLessEqual(result["samples"], most)
        self.assertLessEqual(self.prove(F3, 15)["samples"], 1100)

    def test_other_intervals(self) -> None:
        for on, expressions in OTHERS.items():
            for expression in expressions:
                with self.subTest(expression=expression):
                    self.prove(expression, 30, on)

    def test_a_root_that_cancels_on_the_way_to_a_far_bump(self) -> None:
        self.prove("sech((t-54)/1.7)*(u/(1+u))^0.2", 9)

    def test_a_root_whose_conjugate_form_is_long(self) -> None:
        self.prove("sqrt(1+(t^2-t+1)^(-8))-1", 10, "0,inf")

    def test_every_map_can_be_named_and_verified(self) -> None:
        path = str(self.folder / "f.json")
        for on, (expression, names) in MAPS.items():
            for name in names:
                with self.subTest(name=name):
                    self.assertEqual(self.prove(expression, 8, on, "--map", name)["map"], name)
                    self.output("build", expression, "--on", on, "--map", name, "-o", path)
                    self.assertIn(f"(the map {name})", self.output("verify", path))

    def test_f3_under_phi5(self) -> None:
        self.assertEqual(self.prove(F3, 10, "-inf,inf", "--map", "phi5")["map"], "phi5")

    def test_prove_keeps_the_approximant(self) -> None:
        for mesh in "tight", "paper":
            assumed = self.check_eval(F2, 30, ["0"], *H2, "--mesh", mesh)
            proved = self.prove(F2, 30, "-inf,inf", *H2, "--mesh", mesh, "--prove")
            for key in "map", "h", "M", "N", "bound":
                self.assertEqual(assumed[key], proved[key])

    def test_a_hidden_bump_is_covered(self) -> None:
        result = self.check_eval("sech(t)+1e-6*exp(-100*(t-70.5)^2)", 10, ["70.5", "70.6", "1"])
        self.assertEqual(result["guarantee"], "proved")
        # The theorem's samples end long before the bump, so only the proof can notice it.
        self.assert_fails(3, "could not be proved", "eval", F2 + "+1e-3*exp(-1e6*(t-700.5)^2)",
                          *H2, "--prove", "--at", "0")

    def test_refusals_give_cause_and_place(self) -> None:
        for expression, words in [
            ("1/((t-1)*(1+exp(t)))", "f has a pole at t = 1;"),
            ("sech(t)+1e-300/(t^2-2)", "f has a pole at t = -"),
            ("sin(t)", "cannot show that f has a limit as t tends to"),
            ("t^2/(1+exp(t))", "f is unbounded as t tends to -inf"),
            ("log(t)/(1+t^2)", "not real"),
            ("sech(t)+0*log(1000-t)", "t = 1"),
        ]:
            with self.subTest(expression=expression):
                self.assert_fails(3, words, "build", expression, "-o", str(self.folder / "out"))

    def test_a_named_map_means_one_series(self) -> None:
        for expression, words in [("sqrt(t^2)*exp(-t^2)", "f has a kink at t = 0;"),
                                  ("atan(1/(t-1/3))", "f jumps at t = 1/3;")]:
            self.assert_fails(3, words, "eval", expression, "--map", "psi4", "--at", "0")

    def test_ends_as_typed_and_regular_ends(self) -> None:
        for expression, on, t in [("erfc(t)*exp(t^2)", "1,19", "2"),
                                  ("erfc(t)*exp(t^2)", "20,inf", "21"),
                                  ("sqrt(1+1/t)-1/sqrt(t)", "0,pi", "1"),
                                  ("besseli(3,t)*exp(-t)", "0,inf", "2")]:
            with self.subTest(expression=expression, on=on):
                self.check_eval(expression, 15, [t], "--on", on)

    def test_a_ball_must_lie_in_the_interval(self) -> None:
        for expression, on, ball in [("exp(t-2^40)", "2^40,2^40+1", "[2^40-300 +/- 300]"),
                                     ("t", "0,1", "[-4e-10 +/- 4.0001e-10]"),
                                     ("t", "0,1", "[0.1 +/- 0.1+1e-99]"),
                                     ("exp(-t)", "0,inf", "[1 +/- inf]")]:
            self.assert_fails(2, "outside", "eval", expression, "--on", on, "--at", ball)
        rows = self.json("eval", "sqrt(t)", "--on", "0,pi", "--parts", "--at",
                         "[0.1 +/- 0.1],[pi/2 ± pi/2],pi")["results"]
        self.assert_encloses(rows[0], value("sqrt(0.2)"), "0.3")
        self.assert_encloses(rows[1], 0, "1.3")
        self.assert_encloses(rows[2], value("sqrt(pi)"), "1e-15")

    def test_a_complex_function_is_refused(self) -> None:
        self.assert_fails(2, "complex", "build", "exp(i*t)", "-o", str(self.folder / "out"))

    def test_a_reversed_interval_is_refused(self) -> None:
        out = str(self.folder / "out")
        for args in (["eval", "--at", "1"], ["build", "-o", out],
                     ["export", "-o", out, "--name", "g"]):
            for on in "1,0", "1,1", "inf,-inf":
                self.assert_fails(2, "must be less", *args, "sech(t)", "--on", on)

    def test_points_and_maps_must_fit_the_interval(self) -> None:
        self.assert_fails(2, "outside", "eval", "t", "--on", "0,1", "--at", "0.5,1+1e-99")
        self.assert_fails(2, "half-line", "eval", "t", "--on", "0,1", "--map", "phi2", "--at", "1")
        self.assert_fails(2, "whole line", "eval", "t", "--on", "0,1", "--at", "1",
                          *hypotheses("1", "1", "1", "1", "1"))

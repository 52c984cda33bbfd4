"""The program says so where it answers another question than may have been meant, and a refusal
names the true obstacle."""
import json
import re

from program import H2, ProgramTest, run, value

NOTE = "note: u stands for (t+sqrt(t^2+4))/2"
F = "u*exp(-u)/(1+u)"


class Warnings(ProgramTest):
    def commands(self, f: str) -> list[list[str]]:
        path = str(self.folder / "out")
        return [["eval", f, "--at", "1", "--on", "0,2"], ["integrate", f, "--on", "0,2"],
                ["range", f, "--on", "0,2"], ["roots", f, "--on", "0,2", "--equals", "9"],
                ["build", f, "--on", "0,2", "-o", path],
                ["export", f, "--on", "0,2", "-o", path, "--name", "f", "--digits", "6"]]

    def warnings(self, *args: str) -> list[str]:
        done = run(*args)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("warning", done.stdout)
        return re.findall(r"^desinc: warning: .*?(\w+ and \w+) are", done.stderr, re.M)

    def test_every_command_warns_of_t_with_x(self) -> None:
        for args in [*self.commands("exp(-x*t)"), ["prove", "x^2+t^2 <= 2*x*t"],
                     ["integrate", "exp(-x*t)", "--on", "0,inf", "--json"],
                     ["convergence", "sech(x)*sech(t)", *H2, "--n", "2"]]:
            with self.subTest(args):
                self.assertEqual(self.warnings(*args), ["t and x"])

    def test_the_answer_is_the_same(self) -> None:
        self.assert_encloses(self.json("integrate", "exp(-x*t)", "--on", "0,inf"),
                             value("sqrt(pi)/2"), "1e-15")

    def test_names_are_followed_through_definitions_and_zeros(self) -> None:
        for f, expected in [
                ("exp(x)+x", []), ("x=2; x*t", []), ("a=x^2; t", []), ("xt=3; xt*t", []),
                ("a=x^2; b=a+1; b*t", ["t and x"]), ("a=x; x=2; a*t", ["t and x"]),
                ("x=x+1; x*t", ["t and x"]), ("diff(t^2,x)", ["t and x"]),
                ("x*zero(t^2-2,1,2)", []), ("zero(tau^2-2,1,2)*t", []),
                ("zero(tau-zero(t^2-2,1,2),0,2)", []), ("x=2; zero(tau^2-x,1,2)", []),
                ("zero(2*tau-t-1,0,5)", ["tau and t"]), ("zero(2*(tau)-x-1,0,5)", ["tau and x"]),
                ("g=t+1; zero(2*tau-g,0,5)", ["tau and t"]), ("zero(2*x-t-1,0,5)", ["t and x"]),
                ("x*t*zero(2*tau-t-1,0,5)", ["t and x", "tau and t"])]:
            with self.subTest(f):
                self.assertEqual(self.warnings("integrate", f, "--on", "0,1"), expected)
        self.assertEqual(self.warnings("integrate", "x*t", "--let", "x=2", "--on", "0,x"), [])
        self.assertEqual(self.warnings("integrate", "a*t", "--let", "a=x", "--on", "0,1"),
                         ["t and x"])
        self.assertEqual(self.warnings("integrate", "t", "--on", "0,zero(2*tau-t-1,0,5)"),
                         ["tau and t"])

    def test_a_plain_answer_says_what_u_is(self) -> None:
        for args in self.commands(F):
            with self.subTest(args):
                plain, for_programs = run(*args), run(*args, "--json")
                self.assertEqual((plain.stdout.count(NOTE), plain.stderr), (1, ""))
                self.assertIn(NOTE, for_programs.stderr)
                json.loads(for_programs.stdout)
        for claim in ["u > 0", "u > 1"]:
            self.assertIn("u = (t+sqrt(t^2+4))/2", run("prove", claim).stdout)

    def test_csv_and_failures_say_it_on_standard_error(self) -> None:
        for args in [["convergence", F, *H2, "--n", "2"], ["integrate", "exp(-u)"],
                     ["integrate", "u^2", "--on", "0,1", "--csv"],
                     ["eval", "sin(u)", "--at", "inf"]]:
            with self.subTest(args):
                done = run(*args)
                self.assertIn(NOTE, done.stderr)
                self.assertNotIn(NOTE, done.stdout)

    def test_a_defined_u_and_bad_input_get_nothing(self) -> None:
        for args in [["roots", "u=t^2; u-4"], ["roots", "u-4", "--let", "u=t^2"],
                     ["roots", "u*x*t+"], ["prove", "u*x*t"], ["roots", "zero(" * 9000]]:
            done = run(*args)
            self.assertNotRegex(done.stdout + done.stderr, "note:|warning:")


class Wording(ProgramTest):
    def test_a_plain_range_claims_what_its_statement_does(self) -> None:
        for f, words in [("t+log(1e100-t^2*exp(-t^2/1e200))", "where f is defined in"),
                         ("t^2", "on"), ("-t^2", "on"), ("atan(t)", "on")]:
            words += " the open interval (-inf, inf)"
            self.assertIn("Then " + words, self.json("range", f)["statement"])
            self.assertIn("proved, " + words, self.output("range", f))

    def test_close_ends_are_told_apart(self) -> None:
        for on in ["pi,pi+1e-1000", "pi,pi+1e-3000", "pi-1e-3000,pi"]:
            with self.subTest(on):
                self.assertEqual(self.json("roots", "t-pi", "--on", on)["roots"], [])
        self.assert_fails(2, "must be less", "roots", "t-pi", "--on", "pi+1e-3000,pi")
        self.assert_fails(2, "must be less", "roots", "t-pi", "--on", "pi,pi")

    def test_an_order_that_is_not_known_is_not_called_wrong(self) -> None:
        for on in ["pi,pi+1e-30000", "gamma(1/6)*gamma(2/3),4^(1/3)*sqrt(pi)*gamma(1/3)"]:
            for args in [["roots", "t"], ["range", "t"], ["prove", "t>0"],
                         ["eval", "t", "--at", "pi"]]:
                self.assert_fails(3, "cannot tell whether the left end", *args, "--on", on)

    def test_roots_say_where_f_is_not_real(self) -> None:
        for f, on, lower, upper in [
                ("sqrt(t)-1", "-1,4", -1, 0), ("log(t)", "-100,2", -100, 0),
                ("log(t)", "-inf,inf", -1e99, 0), ("sqrt(t)-1", "-1e-9,4", -1e-9, 0),
                ("sqrt(1-t)-t", "0,inf", 1, 1e99), ("log(1e30-t)", "0,inf", 1e30, 1e99),
                ("(t+2)^(1/3)", "-pi,inf", -3.15, -2), ("sqrt(t^2-1)-5", "-9,9", -1, 1)]:
            with self.subTest(f=f, on=on):
                done = run("roots", f, "--on", on)
                place = re.search(r"is not real near t = (\S+)", done.stderr)
                self.assertEqual(done.returncode, 3)
                assert place, done.stderr
                self.assertTrue(lower < float(place[1]) < upper, done.stderr)
        self.assert_fails(3, "inside its domain near t", "roots", "asin(t)", "--on", "-2,2")
        self.assert_fails(3, "endlessly many zeros", "roots", "sin(1/t)", "--on", "0,1")

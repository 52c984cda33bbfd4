"""What people type out of habit is taken, or gets advice that works."""
import shlex

from program import ProgramTest, run


class Habits(ProgramTest):
    def test_intervals_that_are_taken(self) -> None:
        for on in [["0", "1"], ["0,", "1"], ["[0,", "1]"], ["-1", "pi/4"], ["0,np.inf"]]:
            with self.subTest(on):
                self.assertEqual(self.json("integrate", "--on", *on, "exp(-x)"),
                                 self.json("integrate", "exp(-x)", "--on",
                                           ",".join(on).replace(",,", ",").replace("np.", "")))

    def test_the_advice_works(self) -> None:
        for command, typed, advice, mended in [
                ("integrate", r"\sin x", "sin(x)", "sin(x)"),
                ("integrate", "$x$", "not LaTeX", "x"),
                ("integrate", "x^2 dx", "leave out the differential", "x^2"),
                ("integrate", "sin^2(x)", "sin(...)^n", "sin(x)^2"),
                ("integrate", "y=x^2", "the formula alone", "x^2"),
                ("integrate", "x\u2074", "x^4", "x^4"),
                ("integrate", "sin(x)'", "diff(f)", "diff(sin(x))"),
                ("prove", "0<x and x<2", "a < b < c", "0<x<2"),
                ("prove", "x>1/3 or x<1/2", "(t<0)+(t>1) > 0", "(x>1/3)+(x<1/2) > 0"),
                ("prove", "x <> 2", "!=", "x != 2"),
                ("prove", r"x \leq 1", "<=", "x <= 1"),
                ("prove", "for 0<x<1: x>0", "for x in (0,inf):", "for x in (0,1): x>0")]:
            with self.subTest(typed):
                self.assert_fails(2, advice, command, typed, "--on", "0,1")
                self.output(command, mended, "--on", "0,1")

    def test_the_command_that_is_advised_works(self) -> None:
        for name in "limit sum diff evaluate int solve max check".split():
            with self.subTest(name):
                done = run(name, "x")
                self.assertEqual(done.returncode, 2)
                self.output(*shlex.split(done.stderr.split("try desinc ")[1]))
        self.assert_fails(2, "--file", "prove", __file__)

    def test_an_ordinary_variable_gets_no_warning(self) -> None:
        for claim in ["for u in (0,1): u > 0", "g(x,t)=x*t; g(y,y) >= 0", "g(u)=u^2; g(t) >= 0",
                      "limit(sin(t)/t,t,0) > -x^2", "limit(1/u,u,inf) < 1",
                      "g(x)=x; for t in (0,1): g(t) > 0"]:
            done = run("prove", claim, "--json")
            self.assertEqual((done.returncode, done.stderr), (0, ""), claim)
        done = run("integrate", "for u in (0,1): u")
        self.assertEqual((done.returncode, "note" in done.stdout), (0, False))
        self.assertIn("t and x", run("prove", "g(y)=y*x; g(t) >= 0").stderr)

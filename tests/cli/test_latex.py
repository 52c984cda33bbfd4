"""LaTeX says what was typed. Random formulas are read back as a mathematician reads them."""
import json
import os
import random
import re
from typing import Any

import mpmath
from mpmath import mpf

from program import ProgramTest, run

FUNCTIONS = {r"\sin": mpmath.sin, r"\arctan": mpmath.atan, r"\exp": mpmath.exp,
             r"\log": mpmath.log, r"\Gamma": mpmath.gamma}
X = mpf(7) / 5


class Reader:
    """Juxtaposition is a product, and binds more tightly than a sign. What could be read in two
    ways is refused: two numbers in a row, a mixed number, two signs, and two superscripts."""

    def __init__(self, text: str) -> None:
        text = re.sub(r"\\(left|right)([()])|\\,", lambda match: match[2] or "", text)
        self.tokens = re.findall(r"\\(?:left|right)\||\\[a-zA-Z]+|[\d.]+|\S", text) + [""]

    def take(self, *wanted: str) -> bool:
        if self.tokens[0] not in wanted:
            return False
        del self.tokens[0]
        return True

    def until(self, end: str) -> Any:
        value = -self.product() if self.take("-") else self.product()
        while not self.take(end):
            sign = self.tokens.pop(0)
            value += {"+": 1, "-": -1}[sign] * self.product()
        return value

    def group(self) -> Any:
        assert self.take("{")
        return self.until("}")

    def product(self) -> Any:
        value = self.power()
        while self.tokens[0] not in ("+", "-", ")", "}", r"\right|", ""):
            if self.take("/"):
                value /= self.power()
                continue
            assert self.take(r"\cdot") or not re.match(r"\d|\\frac", self.tokens[0])
            value *= self.power()
        return value

    def power(self) -> Any:
        is_loose = self.tokens[0] in (r"\frac", r"\sqrt")
        value = self.atom()
        if self.take("!"):
            assert not is_loose
            return mpmath.factorial(value)
        if self.take("^"):
            assert not is_loose
            return value ** self.group()
        return value

    def atom(self) -> Any:
        token = self.tokens.pop(0)
        if token in FUNCTIONS:
            assert self.take("(")
            return FUNCTIONS[token](self.until(")"))
        if token == r"\frac":
            return self.group() / self.group()
        if token == r"\sqrt":
            return mpmath.sqrt(self.group())
        if token in ("(", r"\left|"):
            return self.until(")") if token == "(" else abs(self.until(r"\right|"))
        return {"x": X, "e": +mpmath.e, r"\pi": +mpmath.pi}.get(token) or mpf(token)


LEAVES = {"x": X, "pi": +mpmath.pi, "2": mpf(2), "(-3)": mpf(-3), "(2/3)": mpf(2) / 3,
          "(-1/7)": mpf(-1) / 7, "1.5e-7": mpf("1.5e-7"), "1e-9": mpf("1e-9"), "(x)": X,
          "(3*2^-70)": mpf(3) / 2**70, "(2^-40)": mpf(2)**-40, "((x))": X}
FORMS = {"{0}+{1}": lambda a, b: a + b, "{0}-{1}": lambda a, b: a - b,
         "{0}*{1}": lambda a, b: a * b, "{0}/{1}": lambda a, b: a / b, "-{0}": lambda a, b: -a,
         "{0}^{1}": lambda a, b: a**b, "{0}^2": lambda a, b: a * a, "{0}^-3": lambda a, b: a**-3,
         "sqrt{0}": lambda a, b: mpmath.sqrt(a), "exp{0}": lambda a, b: mpmath.exp(a),
         "expm1{0}": lambda a, b: mpmath.expm1(a), "log1p{0}": lambda a, b: mpmath.log1p(a),
         "sin{0}": lambda a, b: mpmath.sin(a), "abs{0}": lambda a, b: abs(a),
         "{0}!": lambda a, b: mpmath.factorial(a)}


def formula(rng: random.Random, depth: int) -> tuple[str, Any]:
    """A text and its value at X, with every part real and of a moderate size."""
    if depth == 0:
        return rng.choice(list(LEAVES.items()))
    (f, a), (g, b) = (formula(rng, rng.choice([depth - 1, depth - 1, 0])) for _ in range(2))
    form = rng.choice([*FORMS, *list(FORMS)[:5]])
    try:
        value = FORMS[form](a, b)
    except (ZeroDivisionError, ValueError):
        value = None
    if not isinstance(value, mpf) or not 1e-30 < abs(value) < 50 or form == "{0}^{1}" and a <= 0:
        return f, a
    return form.format(f"({f})", f"({g})"), value


class Latex(ProgramTest):
    def display(self, claim: str, *args: str) -> str:
        return " ".join(self.output("prove", claim, "--latex", *args).split())

    def test_precedence(self) -> None:
        rng = random.Random(int(os.environ.get("DESINC_SEED", 1)))
        cases = [formula(rng, 4) for _ in range(3 * int(os.environ.get("DESINC_TRIALS", 200)))]
        path = self.folder / "lemmas.txt"
        path.write_text("".join(f"lemma {i}: for x in (1.4-1e-60,1.4+1e-60): {f} < 1e9\n"
                                for i, (f, _) in enumerate(cases)))
        done = run("prove", "--file", str(path), "--latex", "--json")
        proved = [row for row in json.loads(done.stdout or "[]")["lemmas"] if row["holds"]]
        self.assertGreater(len(proved), 0.9 * len(cases), done.stderr)
        for row in proved:
            text, value = cases[int(row["name"])]
            latex = row["latex"].split("\\[")[1].split(" < ")[0]
            with self.subTest(text=text, latex=latex):
                self.assertLess(abs(Reader(latex).until("") / value - 1), 1e-100)

    def test_statements(self) -> None:
        for args, expected in [
                (["pi < 22/7"], r"We have \[ \pi < \frac{22}{7}. \]"),
                (["sin(y) < y", "--on", "(0,oo)"],
                 r"For all $y \in (0, \infty)$, \[ \sin(y) < y. \]"),
                (["for theta in [0,pi/2): 0 <= cos(theta) != 2"],
                 r"For all $\theta \in \left[0, \frac{\pi}{2}\right)$, "
                 r"\[ 0 \le \cos(\theta) \ne 2. \]"),
                (["no=t+1; c_max=t^2; g(a1)=a1*c_max; g(2) >= 0"],
                 r"For all $t \in \mathbb{R}$, \[ g(2) \ge 0, \] where "
                 r"\[ c_{\mathit{max}} = t^{2}, \] \[ g(a_{1}) = a_{1} c_{\mathit{max}}. \]")]:
            self.assertEqual(self.display(*args), expected)

    def test_notation(self) -> None:
        for claim, expected in [
                ("sin(t)/t <= 1", "with removable singularities filled in"),
                ("for e in (0,1): e < exp(1)", r"e < \mathrm{e}."),
                ("for gamma in (1,2): gamma > euler", r"\gamma > \gamma_{\mathrm{Euler}}."),
                ("k=x; g(x)=k-x; for x in (1,2): g(0) > 0", r"g(\hat{x}) = x - \hat{x}."),
                ("for x in (1,2): diff(x^3,2)*x > 0",
                 r"\left(\frac{d^{2}}{d x^{2}} x^{3}\right) x >"),
                ("limit(1+s,s,0,-1)+1 > 0", r"\left(\lim_{s \to 0^{-}} (1 + s)\right) + 1 >"),
                ("for x in (1,2): besselj(0,x)^2 < gamma(x)", r"\mathrm{J}_{0}(x)^{2} < \Gamma(x)"),
                ("for x in (1,2): (x<3) > log(x,3)", r"\mathbf{1}_{\{x < 3\}} > \log_{3}(x)"),
                ("for x in (1,2): max(x,0) > erf(x)",
                 r"\max\left(x, 0\right) > \operatorname{erf}(x)"),
                ("for \u03bb in (1,2): abs(\u03bb+i) > 1", r"\left|\lambda + i\right| > 1")]:
            self.assertIn(expected, self.display(claim))

    def test_what_is_not_proved_is_not_typeset(self) -> None:
        self.assertEqual(run("prove", "pi < 3", "--latex").stdout, run("prove", "pi < 3").stdout)
        path = self.folder / "lemmas.txt"
        path.write_text("lemma a: pi < 3")
        self.assertEqual(run("prove", "--file", str(path), "--latex").stdout, "% a: false\n")

"""Random claims go through Coq, which must accept every file that is written.

DESINC_SEED and DESINC_TRIALS choose them. The bounds on a formula come from mpmath, so Coq also
confirms that the theorem's formula means what mpmath takes the claim's to mean.
"""
import os
import random
import re
import unittest
from typing import Any, Callable, Optional

import mpmath

from coq import check_files
from program import ProgramTest, run

CALLS = ("sqrt cbrt exp expm1 log log1p log2 log10 sin cos tan cot sec csc sinc asin acos atan "
         "sinh cosh tanh coth sech csch asinh acosh atanh abs").split()
SMOOTH = "exp log1p sin cos atan sinh cosh tanh asinh".split()
NUMBERS = ["1", "2", "3", "0.5", "1.25", "0.07", "3e-1", "1.5e1", "pi", "e"]
EXPONENTS = ["2", "3", "-1", "-2", "0.5", "(1/3)", "1.5", "-0.25", "t"]
NAMES = {**vars(mpmath), "log2": lambda x: mpmath.log(x, 2), "min": min, "max": max,
         "cbrt": lambda x: mpmath.sign(x) * mpmath.cbrt(abs(x))}


def formula(rng: random.Random, depth: int, calls: list[str]) -> str:
    """With few brackets, so that precedence matters."""
    if depth == 0:
        return rng.choice(["t", rng.choice(NUMBERS)])
    a, b = formula(rng, depth - 1, calls), formula(rng, rng.randrange(depth), calls)
    sign, call = rng.choice("+-*/"), rng.choice(calls)
    forms = [f"{a}{sign}{b}", f"{a}{sign}({b})", f"({a}){sign}{b}", f"{call}({a})", f"-{a}",
             f"{call}({a}){sign}{b}", f"({a})^{rng.choice(EXPONENTS)}"]
    return rng.choice(forms + [f"min({a},{b})", f"max({a},{b})"] * (calls is CALLS))


def function(text: str) -> Callable[[Any], Any]:
    """Python has the same precedence. A part that is not real raises ValueError."""
    def real(f: Any) -> Any:
        def checked(*args: Any) -> Any:
            if isinstance(result := f(*args), mpmath.mpc):
                raise ValueError(text)
            return result
        return checked

    code = re.sub(r"(?<![\w.])\d+\.?\d*(e-?\d+)?", r'mpf("\g<0>")', text).replace("^", "**")
    names = {**NAMES, **{name: real(NAMES[name]) for name in CALLS if name in NAMES}}
    return real(lambda t: eval(code, names, {"t": t}))  # type: ignore[no-any-return]


def bounded(rng: random.Random, width: str) -> str:
    text, low = formula(rng, 3, CALLS), mpmath.mpf(rng.randrange(-8, 24)) / 8
    values = [function(text)(low + mpmath.mpf(width) * k / 32) for k in range(33)]
    room = (max(values) - min(values)) / 20 + max(map(abs, values)) / 10**5 + 1e-9
    if room > 1e9:
        raise ValueError(text)
    return (f"for t in [{low},{low}+{width}]: {mpmath.nstr(min(values) - room, 9)} < {text} "
            f"< {mpmath.nstr(max(values) + room, 9)}")


def touching(rng: random.Random) -> str:
    """A function against its value at an end."""
    text, end = formula(rng, 2, SMOOTH), rng.choice(["0", "1"])
    if not re.search(r"\bt\b", text):
        raise ValueError(text)
    f, face = function(text), re.sub(r"\bt\b", end, text)
    relation = "<" if f(mpmath.mpf(end) + 0.01) < f(mpmath.mpf(end)) else ">"
    return (f"for t in {rng.choice('([')}{end},{rng.choice([end + '.5', '3', 'inf'])}): "
            f"{text} {relation}{rng.choice(['', '='])} {face}")


def convex(rng: random.Random) -> str:
    text = formula(rng, 1, SMOOTH) + rng.choice(["+exp(t)", "+t^2", "-log(t)"])
    return (f"f(t)={text}; for x in (0,{rng.choice(['1', 'inf'])}), y in (0,x): "
            "f((x+y)/2) <= (f(x)+f(y))/2")


def draw(rng: random.Random) -> Optional[str]:
    try:
        with mpmath.workdps(30):
            return rng.choice([lambda: bounded(rng, "1e-6"), lambda: bounded(rng, "0.5"),
                               lambda: touching(rng), lambda: touching(rng), lambda: convex(rng)])()
    except (ValueError, ArithmeticError, TypeError):
        return None


@unittest.skipUnless("DESINC_COQ" in os.environ, "needs Coq")
class Random(ProgramTest):
    def test_what_is_written_compiles(self) -> None:
        rng = random.Random(int(os.environ.get("DESINC_SEED", 1)))
        trials, proved, written = int(os.environ.get("DESINC_TRIALS", 8)), 0, {}
        while proved < trials:
            claim, path = draw(rng), self.folder / f"claim{proved}.v"
            done = run("prove", claim, "--coq", str(path)) if claim else None
            if done and done.stdout.startswith("proved"):
                proved += 1
                if done.returncode == 0:
                    written[claim] = path
                else:
                    print("not written:", claim)
        self.assertGreaterEqual(len(written), trials // 2)
        errors = zip(written, check_files(list(written.values())))
        self.assertEqual({claim: result.error for claim, result in errors if result.error}, {})

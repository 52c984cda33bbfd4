"""Ranges of the functions in boxes.txt, and lower bounds of them beside Coq's tactic `interval`."""
import argparse
import ast
import math
import re
import statistics
import subprocess
import sys
import time
from decimal import ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from pathlib import Path
from typing import Callable, Iterator, NamedTuple, Optional

import desinc

DIGITS, SLACK = 9, Decimal("0.01")
COQ_NAMES = {"pi": "PI", "e": "(exp 1)", "log": "ln", "abs": "Rabs"}
COQ_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}


class Problem(NamedTuple):
    name: str
    definitions: list[str]
    domain: str
    f: str

    def text(self, relation: str = "") -> str:
        return "; ".join([*self.definitions, f"{self.domain}: {self.f}{relation}"])

    def sides(self) -> list[tuple[str, str, str]]:
        return re.findall(r"(\w+) in \[([^,]+),([^]]+)\]", self.domain)


def problems(path: Path) -> Iterator[Problem]:
    for line in path.read_text("utf-8").splitlines():
        if line and line[0] not in "#[":
            name, text, f = line.split(": ")
            *definitions, domain = text.split("; ")
            yield Problem(name, definitions, domain, f)


def seconds_for(work: Callable[[], object]) -> float:
    """The least processor time of a few runs."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 0.1:
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


class Translator:
    """Writes a formula for Coq, with its definitions expanded."""

    def __init__(self, definitions: list[str]) -> None:
        heads = [(re.findall(r"\w+", head), body)
                 for head, body in (line.split("=") for line in definitions)]
        self.defined = {names[0]: (names[1:], body) for names, body in heads}

    def formula(self, text: str, values: dict[str, str]) -> str:
        return self.term(ast.parse(text.replace("^", "**"), mode="eval").body, values)

    def call(self, name: str, arguments: list[str]) -> str:
        if name in self.defined:
            parameters, body = self.defined[name]
            return self.formula(body, dict(zip(parameters, arguments)))
        return f"({' '.join([COQ_NAMES.get(name, name), *arguments])})"

    def term(self, x: ast.expr, values: dict[str, str]) -> str:
        if isinstance(x, ast.Constant):
            number = Fraction(repr(x.value))
            return f"({number})"
        if isinstance(x, ast.Name):
            return values.get(x.id) or self.call(x.id, [])
        if isinstance(x, ast.Call):
            return self.call(ast.unparse(x.func), [self.term(y, values) for y in x.args])
        if isinstance(x, ast.UnaryOp):
            return f"(- {self.term(x.operand, values)})"
        assert isinstance(x, ast.BinOp)
        left, right = self.term(x.left, values), self.term(x.right, values)
        if isinstance(x.op, ast.Pow):
            return f"(Rpower {left} {right})" if "/" in right else f"({left} ^ {right})"
        return f"({left} {COQ_OPERATORS[type(x.op)]} {right})"


def coq_proof(problem: Problem, bound: Decimal, method: str, limit: int) -> str:
    """It bisects every side. Coq has a derivative or a Taylor model in one variable at most."""
    write, names = Translator(problem.definitions).formula, [side[0] for side in problem.sides()]
    given = "".join(f"{write(a, {})} <= {v} <= {write(b, {})} -> " for v, a, b in problem.sides())
    options = [f"i_bisect {v}" for v in names] + ["i_depth 80"]
    options += [f"{method} {names[0]}"] if method else []
    return (f"Goal forall {' '.join(names)} : R, {given}{write(f'{bound:f}', {})} <= "
            f"{write(problem.f, {})}.\nintros.\n"
            f"Time Timeout {limit} interval with ({', '.join(options)}).\nTime Qed.\n")


def run_coq(proofs: list[str]) -> list[float]:
    """The processor time of each tactic with its Qed, without loading any library; or infinity."""
    script = ("From Coq Require Import Reals.\nFrom Interval Require Import Tactic.\n"
              "Open Scope R_scope.\n" + "".join(f"Locate start.\n{p}Abort All.\n" for p in proofs))
    done = subprocess.run(["coqtop", "-q", "-quiet", "-w", "none"], input=script, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=True)
    times = [re.findall(r"\(([\d.]+)u,([\d.]+)s\) \(successful\)", part)
             for part in done.stdout.split("basename start")[1:]]
    assert len(times) == len(proofs)
    return [sum(float(t) for pair in pairs for t in pair) if len(pairs) == 2 else math.inf
            for pairs in times]


def coq_seconds(claims: dict[str, tuple[Problem, Decimal]], limit: int) -> dict[str, float]:
    """The best of Coq's methods on each claim that one of them proves."""
    best = dict.fromkeys(claims, math.inf)
    for method in "i_autodiff", "", "i_taylor":
        proofs = [coq_proof(*claim, method, math.ceil(min(limit, 8 * best[name] + 0.1)))
                  for name, claim in claims.items()]
        # The first use of the tactic compiles it.
        for name, seconds in zip(claims, run_coq(proofs[:1] + proofs)[1:]):
            best[name] = min(best[name], seconds)
    return {name: seconds for name, seconds in best.items() if seconds < math.inf}


def time_range(problem: Problem) -> tuple[float, Optional[Decimal]]:
    """The time for both ends, and a bound that is 1% below the infimum, or 0.01 if that is more."""
    found: list[desinc.Extrema] = []
    try:
        seconds = seconds_for(lambda: found.append(desinc.extrema(problem.text(), digits=DIGITS)))
    except desinc.Undecided as error:
        print(f"{problem.name:24} MISSED: {error}")
        return math.inf, None
    low = found[0].inf.lower
    print(f"{problem.name:24}{len(problem.sides()):3}{1000 * seconds:10.1f} ms  {low:20}"
          f"{found[0].sup.upper:22}", flush=True)
    return seconds, Context(4, ROUND_FLOOR).subtract(low, SLACK * max(abs(low), Decimal(1)))


def report_ranges(times: list[float], label: str) -> None:
    if times:
        print(f"{len(times)} ranges in {label} variables: "
              f"{1000 * statistics.geometric_mean(times):.1f} ms on the mean, "
              f"{sum(t > 1 for t in times)} over a second, and {max(times):.2f} s at worst")


def compare(claims: dict[str, tuple[Problem, Decimal]], limit: int) -> None:
    theirs = coq_seconds(claims, limit)
    ratios = []
    print(f"\n{'f is at least':36}{'desinc, ms':>12}{'Coq, ms':>10}{'ratio':>8}")
    for name, (problem, bound) in claims.items():
        ours = seconds_for(lambda: desinc.prove(problem.text(f" >= {bound:f}")))
        print(f"{name:24}{bound:12f}{1000 * ours:12.2f}", end="")
        if name in theirs:
            ratios.append(theirs[name] / ours)
        print(f"{1000 * theirs[name]:10.0f}{ratios[-1]:8.0f}" if name in theirs else "  no proof")
    if ratios:
        print(f"Coq proves {len(ratios)} of {len(claims)}. The mean ratio is "
              f"{statistics.geometric_mean(ratios):.0f}, and the worst {min(ratios):.1f}.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="run only the functions with these names")
    parser.add_argument("--limit", type=int, default=10,
                        help="seconds for each of Coq's attempts; 0 leaves Coq out")
    args = parser.parse_args()
    chosen = [problem for problem in problems(Path(__file__).with_name("boxes.txt"))
              if not args.names or problem.name in args.names]
    rows = [(problem, *time_range(problem)) for problem in chosen]
    report_ranges([t for problem, t, _ in rows if len(problem.sides()) <= 4], "two to four")
    report_ranges([t for problem, t, _ in rows if len(problem.sides()) > 4], "more")
    if args.limit:
        compare({problem.name: (problem, bound) for problem, _, bound in rows if bound is not None
                 and "where" not in problem.domain and "max" not in problem.f}, args.limit)
    return any(bound is None for _, _, bound in rows)


if __name__ == "__main__":
    sys.exit(main())

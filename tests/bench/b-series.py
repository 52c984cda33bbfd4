"""Counts the sums and products of a list that the program encloses, and verifies each certificate.

    b-series.py PROGRAM [DIGITS [LIST]]

A line of the list is "FORMULA = VALUE". The value is a closed form, a decimal that is right to its
last place, "?", "diverges" or "undefined". The status is 1 if an answer disagrees with it.
"""
import json
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from decimal import Decimal, getcontext
from pathlib import Path

PROGRAM = sys.argv[1]
DIGITS = sys.argv[2] if len(sys.argv) > 2 else "30"
LIST = Path(sys.argv[3]) if len(sys.argv) > 3 else Path(__file__).with_name("sums.txt")
STATUS_OF = {"diverges": 1, "undefined": 2}


def run(*args: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([PROGRAM, *args], capture_output=True, text=True, check=False)


def bounds(output: str) -> list[tuple[Decimal, Decimal]]:
    """Those of the real part, and then of the imaginary part."""
    answer = json.loads(output)
    parts = answer, answer.get("imag") or {"lower": "0", "upper": "0"}
    return [(Decimal(part["lower"]), Decimal(part["upper"])) for part in parts]


def agrees(found: list[tuple[Decimal, Decimal]], value: str) -> bool:
    """A closed form may hold a decimal too, and is then trusted to as many places."""
    known = bounds(run("eval", "--digits", DIGITS, "--json", "--", value).stdout)
    places = [len(digits) for digits in re.findall(r"\.(\d{10,})", value)]
    slack = Decimal(10) ** -min(places) if places else Decimal(0)
    return all(a[0] - slack <= b[1] and b[0] <= a[1] + slack for a, b in zip(found, known))


def judge(done: "subprocess.CompletedProcess[str]", value: str, certificate: str) -> str:
    if done.returncode == 3:
        return "refused"
    if done.returncode != STATUS_OF.get(value, 0):
        return "WRONG"
    if value in STATUS_OF:
        return "answered"
    right = value == "?" or agrees(bounds(done.stdout), value)
    return "answered" if right and run("verify", certificate).returncode == 0 else "WRONG"


def seconds() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def main() -> int:
    getcontext().prec = int(DIGITS) + 1000
    counts: dict[str, Counter[str]] = {}
    source = ""
    with tempfile.TemporaryDirectory() as folder:
        certificate = f"{folder}/sum.json"
        for line in LIST.read_text(encoding="utf-8").splitlines():
            source = line.split()[1] if line.startswith("## ") else source
            if not line or line.startswith("#"):
                continue
            formula, value = line.rsplit(" = ", 1)
            start = seconds()
            done = run("eval", formula, "--digits", DIGITS, "--json", "-o", certificate)
            spent = seconds() - start
            verdict = judge(done, value, certificate)
            counts.setdefault(source, Counter())[verdict] += 1
            print(f"{verdict:8} {spent:6.3f} s  {formula}  {' '.join(done.stderr.split())}",
                  flush=True)
    for source, count in counts.items():
        print(f"{source}: {count['answered']} of {sum(count.values())}, {count['WRONG']} wrong")
    return any(count["WRONG"] for count in counts.values())


if __name__ == "__main__":
    sys.exit(main())

"""The share of the claims in inequalities.txt that `prove` decides. Each proof is verified too."""
import argparse
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator, NamedTuple

PROVED, REFUTED, INVALID, UNDECIDED = range(4)


class Claim(NamedTuple):
    source: str
    name: str
    text: str
    held_back: bool


class Outcome(NamedTuple):
    claim: Claim
    status: int
    seconds: float


def claims(path: Path) -> Iterator[Claim]:
    source = ""
    for line in path.read_text("utf-8").splitlines():
        if line.startswith("["):
            source = line.strip("[]")
        elif line and not line.startswith("#"):
            name, text = line.split(": ", 1)
            yield Claim(source, name.lstrip("*"), text, name.startswith("*"))


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def decide(program: str, claim: Claim, effort: str, certificate: str) -> Outcome:
    start = processor_time()
    done = subprocess.run([program, "prove", claim.text, "--effort", effort, "-o", certificate],
                          capture_output=True, text=True, check=False)
    outcome = Outcome(claim, done.returncode, processor_time() - start)
    if outcome.status == PROVED:
        subprocess.run([program, "verify", certificate], stdout=subprocess.DEVNULL, check=True)
    verdict = {PROVED: "proved", REFUTED: "false"}.get(outcome.status, "MISSED")
    print(f"{verdict:6} {outcome.seconds:6.2f} s  {claim.source}, {claim.name}",
          done.stderr.partition("\n")[0][:200] if verdict == "MISSED" else "", flush=True)
    return outcome


def share(outcomes: list[Outcome]) -> str:
    return f"{sum(o.status in (PROVED, REFUTED) for o in outcomes):3} of {len(outcomes):3}"


def report(outcomes: list[Outcome]) -> None:
    print(f"\n{'decided':12}{'tuned':>12}{'held back':>12}{'both':>12}")
    for source in dict.fromkeys(o.claim.source for o in outcomes):
        own = [o for o in outcomes if o.claim.source == source]
        parts = [[o for o in own if o.claim.held_back == held] for held in (False, True)]
        print(f"{source:12}" + "".join(f"{share(part):>12}" for part in [*parts, own]))
    for label, status in ("a proof", PROVED), ("a witness", REFUTED), ("a refusal", UNDECIDED):
        times = [o.seconds for o in outcomes if o.status == status]
        if times:
            print(f"{label} takes {statistics.median(times):.2f} s in the median, "
                  f"{statistics.mean(times):.2f} s on average and {max(times):.2f} s at worst")


def is_wrong(outcome: Outcome) -> bool:
    """A refusal is a miss. Any other status but the expected one is a fault."""
    expected = REFUTED if outcome.claim.source == "false" else PROVED
    return outcome.status not in (expected, INVALID, UNDECIDED)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the path of desinc")
    parser.add_argument("names", nargs="*", help="run only the claims with these names")
    parser.add_argument("--part", choices=["tuned", "held-back"])
    parser.add_argument("--effort", default="1")
    args = parser.parse_intermixed_args()
    chosen = [c for c in claims(Path(__file__).with_name("inequalities.txt"))
              if args.part in (None, "held-back" if c.held_back else "tuned")
              and (not args.names or c.name in args.names)]
    with tempfile.TemporaryDirectory() as folder:
        outcomes = [decide(args.program, c, args.effort, f"{folder}/proof.json") for c in chosen]
    report(outcomes)
    wrong = [o.claim.name for o in outcomes if is_wrong(o)]
    if wrong:
        print("wrong verdicts:", "; ".join(wrong))
    return bool(wrong)


if __name__ == "__main__":
    sys.exit(main())

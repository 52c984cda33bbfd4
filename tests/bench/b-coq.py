#!/usr/bin/env python3
"""The share of claims that Coq accepts from prove --coq, beside what its tactic `interval` proves.

Each list has lines NAME: CLAIM. A claim counts if desinc proves it, and if it is elementary.
"""
import argparse
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "support"))
from coq import check_files, theorems  # noqa: E402

OUT_OF_SCOPE = "elementary|complex|integer|comparison as a number|the constant"
PEER_SECONDS = 10


def write(program: str, claim: str, path: Path) -> Optional[bool]:
    """Whether the file was written; None if the claim does not count."""
    done = subprocess.run([program, "prove", claim, "--coq", path], capture_output=True, text=True,
                          check=False)
    if not done.stdout.startswith("proved") or re.search(OUT_OF_SCOPE, done.stderr):
        return None
    return done.returncode == 0


def peer(proof: Path) -> Path:
    """The same theorem for `interval`: plain, then with bisection, then with Taylor models."""
    text = proof.read_text("utf-8")
    statement = theorems(text)["claim"]
    variables = match[1].split() if (match := re.match("forall (.*?) : R,", statement)) else []
    halving = "".join(f"i_bisect {name}, " for name in variables)
    tries = ["", f"with ({halving}i_depth {min(12 + 4 * len(variables), 22)})",
             f"with ({halving}i_prec 200, i_depth 4)"]
    if len(variables) == 1:
        tries.insert(1, f"with ({halving}i_taylor {variables[0]}, i_depth 20)")
        tries.append(f"with ({halving}i_taylor {variables[0]}, i_prec 90, i_depth 10)")
    unfold = re.search(r"cbv beta delta \[.*?\]\. ", text)
    path = proof.with_name("peer_" + proof.name)
    path.write_text(
        f"{text[:text.index('Module Steps.')]}From Interval Require Import Tactic.\n"
        f"Goal {statement}.\nProof. {unfold[0] if unfold else ''}intros; repeat apply conj;\n"
        "try apply Rabs_def1; try (apply Rabs_le; split);\n"
        "(try apply Rminus_gt_0_lt; try apply Rminus_le;\n"
        f"first [{' | '.join('interval ' + options for options in tries)}]). Qed.\n", "utf-8")
    return path


def measure(program: str, lines: list[str], folder: Path) -> str:
    claims = {folder / f"claim{i}.v": line.split(": ", 1)[1] for i, line in enumerate(lines)}
    written = {path: write(program, claim, path) for path, claim in claims.items()}
    paths = [path for path in claims if written[path]]
    results = dict(zip(paths, check_files(paths)))
    for path, claim in claims.items():
        if written[path] is False or (written[path] and results[path].error):
            print("BROKEN:" if written[path] else "refused:", claim, file=sys.stderr)
    times = sorted(result.seconds for result in results.values() if not result.error)
    by_peer = sum(not result.error for result in check_files(list(map(peer, paths)), PEER_SECONDS))
    count = sum(state is not None for state in written.values())
    return (f"{count} | {len(times)} ({len(times) / count:.0%}) | {len(paths) - len(times)} | "
            f"{by_peer} | {statistics.median(times):.1f} s | {times[-1]:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the program desinc")
    parser.add_argument("lists", nargs="*", type=Path, default=sorted(HERE.glob("coq-*.txt")))
    args = parser.parse_args()
    print("| list | claims | accepted | broken | by `interval` | median | worst |")
    for path in args.lists:
        lines = re.findall(r"^[^#\[\n].*", path.read_text("utf-8"), re.M)
        with tempfile.TemporaryDirectory() as folder:
            print(f"| {path.name} | {measure(args.program, lines, Path(folder))} |", flush=True)


if __name__ == "__main__":
    main()

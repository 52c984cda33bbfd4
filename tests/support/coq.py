"""Checks many files in one run of Coq, since loading its libraries takes longer than most."""
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence


@dataclass
class Checked:
    error: Optional[str]
    seconds: float  # of processor time, with the libraries already loaded


def run_commands(commands: Sequence[str], seconds: int) -> list[Checked]:
    """Each command runs in a module of its own, and may take that long by the clock."""
    script = "From Coq Require Reals Lra.\nFrom Interval Require Tactic.\n"
    for i, command in enumerate(commands):
        script += (f"Locate start_of_{i}.\nModule M{i}.\nTime Timeout {seconds} {command}\n"
                   f"End M{i}.\n")
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(["coqtop", "-q", "-quiet", "-w", "none"], input=script, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, cwd=folder,
                              check=False)
    parts = re.split(r"start_of_\d+", done.stdout)[1:]
    return [read_outcome(parts[i] if i < len(parts) else "") for i in range(len(commands))]


def read_outcome(output: str) -> Checked:
    time = re.search(r"Finished transaction in .*\(([\d.]+)u,([\d.]+)s\) \(successful\)", output)
    if time and "Error" not in output:
        return Checked(None, float(time[1]) + float(time[2]))
    return Checked(output[max(output.find("Error"), 0):].strip() or "Coq stopped", 0)


def check_files(paths: Sequence[Path], seconds: int = 300) -> list[Checked]:
    return run_commands([f'Load "{path}".' for path in paths], seconds)


def theorems(text: str) -> dict[str, str]:
    """The statements in a file that desinc wrote, each on one line."""
    return {name: " ".join(statement.split())
            for name, statement in re.findall(r"^Theorem (\S+) :(.*?)\.\nProof", text, re.M | re.S)}

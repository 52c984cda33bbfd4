"""desinc-verify, which links no search, agrees with `desinc verify` on every kind of file."""
import json
import subprocess
from pathlib import Path

from program import PROGRAM, SOURCE, ProgramTest

FILES = sorted([*SOURCE.glob("tests/release/fixtures/*/certificates/*.json"),
                *SOURCE.glob("tests/fixtures/*.json")])


def verifier(*arguments: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([Path(PROGRAM).with_name("desinc-verify"), *arguments],
                          capture_output=True, text=True, check=False)


class Verifier(ProgramTest):
    def test_every_kind_verifies(self) -> None:
        kinds = set()
        for path in FILES:
            with self.subTest(path.name):
                done, whole = verifier(str(path)), self.json("verify", str(path))
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertEqual(done.stdout.strip(), f"verified; guarantee: {whole['guarantee']}\n"
                                                      + whole["statement"].strip())
                kinds.add(whole["kind"])
        self.assertEqual(kinds, {"approximant", "inequality", "integral"})

    def test_a_false_claim_does_not(self) -> None:
        path = self.folder / "claim.json"
        self.output("prove", "sin(t) < t", "--on", "0,inf", "-o", str(path))
        self.assertEqual(verifier("--effort", "2", str(path)).returncode, 0)
        path.write_text(json.dumps({**json.loads(path.read_text()), "claim": "sin(t) < 0.999*t"}))
        done = verifier(str(path))
        self.assertEqual((done.returncode, done.stdout), (3, ""))

    def test_bad_usage(self) -> None:
        for arguments in [], ["--help"], ["no such file"], ["--effort", "2x", str(FILES[0])]:
            self.assertEqual(verifier(*arguments).returncode, 2)

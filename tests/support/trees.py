"""Writing a proof in several variables by hand, and seeing what verify makes of it."""
import json
from typing import Any

from program import run
from saved import SavedTest

NEGATIVE, NIL, POSITIVE = 1, 2, 4


def step(rule: str, *below: list[Any], **fields: int) -> list[Any]:
    """A tree, as the list of its steps."""
    return [{"rule": rule, "below": len(below), **fields}, *(s for tree in below for s in tree)]


BOX = step("box")


class TreeTest(SavedTest):
    def status(self, claim: str, terms: list[Any], steps: list[Any]) -> int:
        path = self.folder / "tree.json"
        path.write_text(json.dumps({
            "format": "desinc-certificate", "version": 3, "kind": "inequality", "claim": claim,
            "interval": ["-inf", "inf"], "tree": {"terms": terms, "steps": steps}}), "utf-8")
        return run("verify", str(path)).returncode

    def assert_only_first(self, claims: list[str], terms: list[Any], steps: list[Any]) -> None:
        """The tree proves the first claim, and none of the others, which are false."""
        self.assertEqual([self.status(claim, terms, steps) for claim in claims],
                         [0] + [3] * (len(claims) - 1))

    def refuted(self, claim: str) -> Any:
        done = run("prove", claim, "--json")
        self.assertEqual(done.returncode, 1, done.stderr)
        return json.loads(done.stdout)

    def assert_neighbours(self, neighbours: list[tuple[str, str, str]]) -> None:
        """Each row is a true claim, and a change to its text that makes it false."""
        path = str(self.folder / "claim.json")
        for claim, old, new in neighbours:
            with self.subTest(claim):
                statement = self.json("prove", claim, "-o", path)["statement"]
                self.assertEqual(self.json("verify", path)["statement"], statement)
                false = claim.replace(old, new)
                self.refuted(false)
                # Nor does the true claim's tree pass for the false one.
                self.assert_edits_refused(path, [(lambda file: file.update(claim=false), 3)])

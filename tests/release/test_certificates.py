"""Certificates that a release wrote still verify, and still enclose their functions."""
import json
from pathlib import Path

from program import ProgramTest, value

CERTIFICATES = sorted(Path(__file__).parent.glob("fixtures/*/certificates/*.json"))


def point_in(lower: str, upper: str) -> str:
    if lower == "-inf":
        return "0.3" if upper == "inf" else f"({upper})-0.3"
    return f"({lower})+0.3" if upper == "inf" else f"0.7*({lower})+0.3*({upper})"


class Certificates(ProgramTest):
    def test_each_verifies_and_loads(self) -> None:
        self.assertTrue(CERTIFICATES)
        for path in CERTIFICATES:
            with self.subTest(path.name):
                file = json.loads(path.read_text())
                verdict = self.json("verify", str(path))
                self.assertIs(verdict["verified"], True)
                self.assertEqual(verdict["guarantee"], file.get("guarantee", "proved"))
                if file.get("kind", "approximant") != "approximant" or file.get("primitive"):
                    continue
                t = point_in(*file["interval"])
                [row] = self.json("eval", "--load", str(path), "--at", t)["results"]
                self.assert_encloses(row, value(file["expression"], value(t)),
                                     2 * value(file["bound"]))

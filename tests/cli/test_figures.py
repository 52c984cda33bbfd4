"""The convergence command against the paper's plotted points."""
import csv
import io
import math

from program import F1, F2, F3, SOURCE, ProgramTest, hypotheses

MAPS = {"2.1": "psi5", "2.2": "psi5-tilde", "2.3": "phi5"}
TABLES = {
    ("f1", "2.1"): "1.5 1 0.75", ("f1", "2.2"): "3 1 1.5 159 5.73",
    ("f1", "2.3"): "1.17 1 1.5 34 3.39",
    ("f2", "2.1"): "1.5 1 0.5", ("f2", "2.2"): "3 1 1 23.5 1.93",
    ("f2", "2.3"): "1.17 1 1 11.3 1.9",
    ("f3", "2.1"): "1.5 1 0.5", ("f3", "2.2"): "0.8 1 1 1.1 4.0", ("f3", "2.3"): "1.17 1 1",
}
FUNCTIONS = {"f1": F1, "f2": F2, "f3": F3}


class Figures(ProgramTest):
    def plotted_over_stated(self, given: list[str]) -> float:
        """The paper's plot of Theorem 2.2 has sqrt(mu d/pi) for the stated sqrt(mu/(pi d))."""
        constants, d = self.json("constants", *given), float(given[3])
        share = float(constants["C_T"]["upper"]) / float(constants["C"]["upper"])
        return 1 + share * (math.sqrt(d / math.pi) - 1 / math.sqrt(math.pi * d))

    def test_the_plotted_points(self) -> None:
        lines = (SOURCE / "tests/fixtures/paper-points.csv").read_text().splitlines()
        plotted = list(csv.DictReader(line for line in lines if not line.startswith("#")))
        checked = 0
        for (name, theorem), table in TABLES.items():
            given = ["--map", MAPS[theorem], *hypotheses(*table.split())]
            text = self.output("convergence", FUNCTIONS[name], *given, "--n", "2:137:5")
            self.assertTrue(text.startswith("n,samples,observed,bound\n"))
            rows = {row["n"]: row for row in csv.DictReader(io.StringIO(text))}
            for row in rows.values():
                self.assertEqual(bool(row["bound"]), "--k-plus" in given)
                self.assertLessEqual(float(row["observed"]), float(row["bound"] or "inf"))
            for point in plotted:
                if (point["function"], point["theorem"]) != (name, theorem):
                    continue
                ratio = float(point["value"]) / float(rows[point["n"]][point["series"]])
                if (theorem, point["series"]) == ("2.2", "bound"):
                    self.assertGreater(abs(ratio - 1), 0.07)
                    ratio /= self.plotted_over_stated(given)
                self.assertAlmostEqual(ratio, 1, delta=0.01, msg=point)
                checked += 1
        self.assertEqual(checked, len(plotted))

    def test_past_double_precision(self) -> None:
        given = hypotheses(*TABLES["f2", "2.3"].split())
        line = self.output("convergence", F2, *given, "--n", "460").split()[1]
        _, _, observed, bound = line.split(",")
        self.assertTrue(1e-112 < float(observed) < float(bound) < 1e-100)

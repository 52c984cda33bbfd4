"""Output formats, streams, messages and limits."""
import csv
import io
import json
import os
import pty
import re
import resource
import subprocess

from mpmath import mpf

from program import F1, F2, H1, H2, PROGRAM, SANITIZED, SOURCE, ProgramTest, run, value

COMMANDS = ["eval", "integrate", "prove", "range", "roots", "build", "verify", "export",
            "constants", "convergence", "switching-point"]


def cap_memory() -> None:
    """The sanitizers reserve far more address space than this."""
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


class Formats(ProgramTest):
    def test_csv_keeps_text_and_carries_the_guarantee(self) -> None:
        points = ["-1", "besselk(0,1)", "[2 +/- 1e-20]"]
        done = run("eval", F2, *H2, "--csv", "--parts",
                   "--at", points[0], "--at", ",".join(points[1:]))
        rows = list(csv.DictReader(io.StringIO(done.stdout)))
        self.assertEqual([row["t"] for row in rows], points)
        self.assertEqual(done.stderr.count("assuming"), 3)
        for row, t in zip(rows, [mpf(-1), value(points[1]), mpf(2)]):
            self.assertEqual(row["guarantee"], "conditional")
            self.assert_encloses(row, value(F2, t), "1e-15")
            parts = sum(mpf(row[key]) for key in ["truncation", "discretization", "rounding"])
            self.assertAlmostEqual((mpf(row["upper"]) - mpf(row["lower"])) / parts, 2, delta=0.03)

    def test_text_stays_within_the_tolerance(self) -> None:
        text = self.output("eval", F1, *H1, "--tol", "1.234e-15", "--at", "0,22,23,24,25,99")
        balls = re.findall(r"f\((\d+)\) = \[(\S*) ?\+/- (\S+)\]", text)
        self.assertEqual(len(balls), 6)
        for t, mid, radius in balls:
            self.assertLessEqual(abs(mpf(mid or 0) - value(F1, mpf(t))), mpf(radius))
            self.assertLessEqual(mpf(radius), mpf("1.25e-15"))

    def test_leading_minus_signs(self) -> None:
        row = self.json("eval", "-exp(-t^2)", "--on", "-2,-1", "--at=-3/2")["results"][0]
        self.assert_encloses(row, value("-exp(-2.25)"), "1e-15")

    def test_streams_match_and_threads_change_nothing(self) -> None:
        lines = "".join(f"{(i * 37 % 5000 - 2500) / 400}\n" for i in range(5000))
        args = ["eval", F2, "--digits", "25", "--points", "-", "--csv"]
        text = self.output(*args, text=lines)
        self.assertEqual(self.output(*args, "--threads", "2", text=lines), text)
        for output in text, self.output(*args, "--memory", "0", text=lines):
            rows = list(csv.DictReader(io.StringIO(output)))
            self.assertEqual([row["t"] for row in rows], lines.split())
            for row in rows[::41]:
                self.assert_encloses(row, value(F2, mpf(row["t"])), "1e-25")

    def test_a_bad_row_keeps_the_rows_before_it(self) -> None:
        path = self.folder / "points.csv"
        path.write_text("name;t\r\na;0,25\r\nb;7\r\nc;0,5\r\n", encoding="utf-16")
        done = run("eval", "t", "--on", "0,1", "--points", str(path), "--column", "t", "--json")
        self.assertEqual(done.returncode, 2)
        self.assertIn("line 3", done.stderr)
        result = json.loads(done.stdout)
        self.assertEqual(([row["t"] for row in result["results"]], result["incomplete"]),
                         (["0.25"], True))


class Messages(ProgramTest):
    def test_every_help_example_runs(self) -> None:
        for command in COMMANDS:
            example = self.output(command, "--help").split("example:\n  desinc ")[1]
            done = subprocess.run(f'"$DESINC" {example}', shell=True, cwd=self.folder,
                                  capture_output=True, check=False)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertIn(f"  {command} ", self.output("--help"))

    def test_every_flag_is_in_the_manual(self) -> None:
        manual = (SOURCE / "docs" / "commands.md").read_text()
        page = (SOURCE / "docs" / "desinc.1").read_text().replace("\\-", "-")
        for command in COMMANDS:
            for flag in re.findall(r"^  (-\S+)", self.output(command, "--help"), re.M):
                self.assertRegex(manual, f"[` ]{flag}[` ]")
                self.assertIn(flag, page)

    def test_bad_usage(self) -> None:
        for words, args in [
            ("unknown command", ["evaluate"]), ("no option --digts", ["eval", "t", "--digts", "3"]),
            ("needs points", ["eval", "t"]), ("--at needs a value", ["eval", "t", "--at"]),
            ("--at '1.2.3'", ["eval", "t", "--at", "0,1.2.3"]),
            ("  2t\n   ^", ["eval", "2t", "--at", "0"]), ("expression is missing", ["integrate"]),
            ("not both", ["integrate", "t", "--digits", "3", "--tol", "1"]),
            ("must be less", ["eval", "t", "--on", "1,0", "--at", "0"]),
            ("--tol", ["integrate", "t", "--tol", "0"]),
            ("unknown map", ["integrate", "t", "--map", "phi6"]),
        ]:
            self.assert_fails(2, words, *args)

    def test_progress_shows_on_a_terminal_only(self) -> None:
        reader, terminal = pty.openpty()
        with subprocess.Popen([PROGRAM, "eval", F2, *H2, "--digits", "5000", "--at", "0"],
                              stdout=subprocess.DEVNULL, stderr=terminal) as process:
            os.close(terminal)
            shown = os.read(reader, 100)
            process.kill()
        os.close(reader)
        self.assertRegex(shown, rb"sampling: \d+ of \d+")
        self.assertEqual(run("eval", F2, *H2, "--digits", "600", "--at", "0").stderr, "")


class Limits(ProgramTest):
    def test_excess_is_refused_in_little_memory(self) -> None:
        claim = json.loads((SOURCE / "tests/fixtures/version-1-proved.json").read_text())
        claim.update(samples=10**12, M=10**12 - 1, N=0)
        (self.folder / "huge.json").write_text(json.dumps(claim))
        (self.folder / "long.json").write_text("[" + "0," * 30_000_000 + "0]")
        doubling = "".join(f"k{n + 1}=sin(k{n})*cos(k{n});" for n in range(59))
        for status, words, args in [
            (2, "nested", ["eval", "(" * 50000 + "t", "--at", "0"]),
            (2, "too long", ["eval", "(" * 50000 + "t" + ")" * 50000, "--at", "0"]),
            (2, "chain", ["eval", "t" + "+t" * 9000, "--at", "0"]),
            (2, "too large", ["eval", "9^9^9^9", "--at", "0"]),
            (2, "too large", ["eval", "sech(t)", "--at", "1e999999999999999999999"]),
            (2, "degree", ["eval", "(1+t)^1e13", "--at", "0"]),
            (2, "at most 8", ["prove", "0<" * 9 + "t"]),
            (2, "to 32", ["range", "diff(tan(t),33)"]),
            (2, "written out", ["range", "k0=t;" + doubling + "k59"]),
            (3, "limit", ["roots", "sin(t)", "--on", "0,1e9"]),
            (3, "limit", ["build", "floor(t)", "--on", "0,1e9", "-o", str(self.folder / "out")]),
            (3, "limit", ["integrate", "floor(t)*sin(t)", "--on", "0,1e9"]),
            (3, "limit", ["integrate", "exp(sin(1e9*t))", "--on", "0,1"]),
            (3, "limit", ["prove", "floor(t)*sin(t)^2 < t", "--on", "1,1e9"]),
            (2, "limit", ["eval", "t", "--digits", "1000000000", "--at", "0"]),
            (2, "limit", ["eval", "t", "--tol", "1e-1000000000", "--at", "0"]),
            (2, "limit", ["switching-point", "--digits", "1000000000"]),
            (2, "limit", ["verify", "huge.json"]),
            (2, "limit", ["eval", "--load", "long.json", "--at", "0"]),
            (3, "limit", ["eval", F2, *H2, "--n", "1000000", "--at", "0"]),
            (3, "limit", ["eval", F2, "--d", "1e-9", *H2[2:], "--at", "0"]),
            (3, "too large", ["eval", "9^9^9", "--at", "0"]),
        ]:
            with self.subTest(args=[arg[:30] for arg in args]):
                self.assert_fails(status, words, *args, cwd=self.folder, preexec_fn=cap_memory)

    def test_failed_output_is_an_error(self) -> None:
        args = ["eval", F2, *H2, "--points", "-"]
        with open("/dev/full", "w", encoding="utf-8") as full:
            self.assert_fails(2, "cannot write", *args, text="1\n", stdout=full)
        reader, writer = os.pipe()
        os.close(reader)
        self.assert_fails(2, "cannot write", *args, text="1\n" * 9000, stdout=writer)
        os.close(writer)

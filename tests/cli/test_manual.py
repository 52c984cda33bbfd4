"""Every example in the README and docs/ runs, and prints what the page shows."""
import os
import re
import subprocess
import sys
from pathlib import Path

from mpmath import mpf

from program import PROGRAM, SOURCE, ProgramTest

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").rglob("*.md"))]
BALL = re.compile(r"\[(-?[\d.e+-]+)? ?\+/- ([\d.e+-]+)\]")


def shape(text: str) -> list[str]:
    """The words of an output. A search on another version of Arb may choose another mesh."""
    text = re.sub(r"\(map .*\)|^Let T.*|\"p[hs]i\d\"", "", BALL.sub("BALL", text), flags=re.M)
    return re.sub(r"-?\d[\d./]*(e[+-]?\d+)?(\*2\^-\d+)?", "0", text).split()


def anchors(page: Path) -> list[str]:
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", page.read_text(), re.M)]


class Manual(ProgramTest):
    def check(self, command: str, shown: str) -> None:
        command = command.replace("scripts/run", "desinc")
        path = os.path.dirname(PROGRAM) + os.pathsep + os.environ["PATH"]
        done = subprocess.run(command, shell=True, cwd=self.folder, text=True, check=False,
                              env={**os.environ, "PATH": path}, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT)
        fails = re.search(r"^desinc: (?!warning: |note: )", shown, re.M) is not None
        self.assertEqual(done.returncode != 0, fails, done.stdout)
        self.assertEqual(shape(done.stdout), shape(shown))
        for (a, r), (b, s) in zip(BALL.findall(done.stdout), BALL.findall(shown)):
            self.assertLessEqual(abs(mpf(a or 0) - mpf(b or 0)), mpf(r) + mpf(s))

    def test_commands(self) -> None:
        count = 0
        for page in PAGES:
            # A file that a page asks the reader to save starts with its name.
            files = re.findall(r"```text\n(# (\w+\.txt)\n.*?)```", page.read_text(), re.S)
            for text, name in files:
                (self.folder / name).write_text(text)
            for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.S):
                for example in block.replace("\\\n", "").split("$ ")[1:]:
                    command, _, shown = example.partition("\n")
                    with self.subTest(page=page.name, command=command):
                        self.check(command, shown)
                    count += 1
        self.assertGreater(count, 10)

    def test_c_examples_are_the_compiled_ones(self) -> None:
        compiled = [path.read_text() for path in (SOURCE / "docs" / "examples").glob("*.c")]
        blocks = [block for page in PAGES
                  for block in re.findall(r"```c\n(.*?)```", page.read_text(), re.S)]
        self.assertTrue(blocks)
        for block in blocks:
            self.assertTrue(any(block in source for source in compiled), block)

    def test_links_and_functions_exist(self) -> None:
        code = "".join(path.read_text() for folder in ["src", "include"]
                       for path in (SOURCE / folder).rglob("*.[ch]"))
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)",
                                             page.read_text()):
                path = page.parent / target if target else page
                self.assertTrue(path.exists(), f"{page.name}: {target}")
                if anchor:
                    self.assertIn(anchor, anchors(path), page.name)
            for name in re.findall(r"`((?:ds|desinc)_\w+)", page.read_text()):
                self.assertTrue(re.search(name + r"\b", code), f"{page.name}: {name}")
        reference = (SOURCE / "docs" / "library.md").read_text()
        for name in set(re.findall(r"DESINC_API[^;(#]*\b(desinc_\w+)\(", code)):
            self.assertIn(name, reference)

    def test_the_sizes_of_the_folders_are_current(self) -> None:
        done = subprocess.run([sys.executable, SOURCE / "scripts/count-lines", "--check"],
                              capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)

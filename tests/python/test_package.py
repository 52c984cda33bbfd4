"""The package agrees with the headers, with its metadata and with its page."""
import contextlib
import doctest
import email
import os
import re
import sys

import desinc
from desinc import _approximant, _library
from package import SOURCE, PackageTest, optional, run_python

HEADERS = "".join(re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)
                  for path in (SOURCE / "include" / "desinc").glob("*.h"))


def letter(declaration, is_result):
    if re.match(r"\s*const char \*\w*$", declaration):
        return "s"
    if "*" in declaration or re.search(r"\b(arb|mag)_(t|ptr|srcptr)\b", declaration):
        return "p"
    kind = declaration.split()[0]
    if kind == "void":
        return "v" if is_result else ""
    return {"slong": "l", "size_t": "z", "double": "d"}.get(kind, "i")


@contextlib.contextmanager
def inside(folder):
    before = os.getcwd()
    os.chdir(folder)
    try:
        yield
    finally:
        os.chdir(before)


class Package(PackageTest):
    def test_a_contradiction_is_an_internal_error(self):
        status = int(re.search(r"DESINC_CONTRADICTED = (\d+)", HEADERS)[1])
        self.assertIsInstance(_library.failure(status), desinc.InternalError)
        self.assertTrue(issubclass(desinc.InternalError, desinc.Error))

    def test_prototypes(self):
        declared = {
            name: letter(result, True) + " " + "".join(letter(x, False) for x in rest.split(","))
            for result, name, rest in re.findall(r"DESINC_API ([^;(#]*)\b(desinc_\w+)\(([^;]*)\);",
                                                 HEADERS)}
        for name, prototype in _library.PROTOTYPES.items():
            if name.startswith("desinc_"):
                self.assertEqual(prototype, declared[name], name)

    def test_the_layout_of_a_piece(self):
        body = re.search(r"\{([^{]*)\} desinc_piece;", HEADERS)[1]
        self.assertEqual(re.findall(r"(\w+)[,;]", body),
                         [name for name, _ in _approximant.CPiece._fields_])

    def test_metadata(self):
        project = optional("tomllib").loads((SOURCE / "pyproject.toml").read_text())["project"]
        sys.path.append(str(SOURCE / "src" / "python" / "backend"))
        with inside(SOURCE):
            name = __import__("desinc_backend").prepare_metadata_for_build_wheel(self.folder)
        metadata = email.message_from_bytes((self.folder / name / "METADATA").read_bytes())
        self.assertEqual((metadata["Version"], metadata["Summary"]),
                         (desinc.__version__, project["description"]))
        self.assertEqual(metadata.get_all("Provides-Extra"), list(project["optional-dependencies"]))

    def test_nothing_optional_is_imported(self):
        done = run_python("import desinc, sys; desinc.approximate('sech(t)').table()([1]);"
                          "print({'numpy', 'sympy', 'matplotlib', 'mpmath'} & set(sys.modules))")
        self.assertEqual(done.stdout, "set()\n", done.stderr)

    def test_every_example(self):
        for module in ["numpy", "sympy", "matplotlib"]:
            optional(module)
        page = (SOURCE / "docs" / "python.md").read_text() + (SOURCE / "README.md").read_text()
        self.assertNotIn("```python", page, "write examples as pycon, so that they are run")
        text = desinc.__doc__ + "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.S))
        test = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
        with inside(self.folder):
            failed, run = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
        self.assertEqual(failed, 0)
        self.assertGreater(run, 20)

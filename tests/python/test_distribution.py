"""What is installed, and what the manual and the example show of it."""

import ast
import contextlib
import importlib.metadata
import inspect
import io
import random
import re
import runpy
import tarfile
from pathlib import Path
from unittest import mock

import qwitness
from support import ROOT, PackageTest


def public(names):
    return {name for name in names if not name.startswith("_")}


class Distribution(PackageTest):
    def test_the_wheel_has_its_version_its_types_and_its_notices(self):
        self.assertEqual(importlib.metadata.version("qwitness"), qwitness.__version__)
        files = {file.name for file in importlib.metadata.files("qwitness")}
        self.assertLessEqual({"py.typed", "_native.pyi", "LICENSE", "cadical.txt", "fmt.txt", "pybind11.txt"}, files)

    def test_the_stub_has_the_names_of_the_module(self):
        stub = ast.parse(Path(qwitness.__file__).with_name("_native.pyi").read_text())
        named = {node.name: node for node in stub.body if isinstance(node, (ast.ClassDef, ast.FunctionDef))}
        self.assertEqual({*named, "version"}, public(vars(qwitness._native)))
        for name, node in named.items():
            if isinstance(node, ast.ClassDef):
                self.assertEqual(public(method.name for method in node.body),
                                 public(vars(getattr(qwitness._native, name))))

    def test_all_that_is_public_has_a_docstring(self):
        for name in qwitness.__all__:
            thing = getattr(qwitness, name)
            members = [getattr(thing, member) for member in public(vars(thing))]
            for part in [thing, *(m for m in members if inspect.isfunction(m) or isinstance(m, property))]:
                self.assertTrue(part.__doc__, part)

    def test_the_source_archive_configures(self):
        backend = runpy.run_path(str(ROOT / "python/build_backend.py"))
        with tarfile.open(self.folder / backend["build_sdist"](str(self.folder))) as archive:
            self.assertEqual(archive.extractfile(f"{backend['STEM']}/PKG-INFO").readline(), b"Metadata-Version: 2.2\n")
        self.run_program("tar", "xf", f"{backend['STEM']}.tar.gz", check=True)
        configured = self.run_program("cmake", "-S", f"{backend['STEM']}/python", "-B", "build")
        self.assertEqual(configured.returncode, 0, configured.stderr)

    def test_a_build_in_isolation_finds_the_pybind11_that_pip_installed(self):
        self.assertEqual(self.python("-m", "venv", "--without-pip", "venv").returncode, 0)
        packages = next(self.folder.glob("venv/lib/python*/site-packages"))
        (packages / "pybind11.py").write_text("def get_cmake_dir(): return 'found'\n")
        # So pip hides the installed packages from a build backend.
        (self.folder / "sitecustomize.py").write_text(f"import sys; sys.path.remove({str(packages)!r})\n")
        asked = self.run_program("env", f"PYTHONPATH={self.folder}:{ROOT}/python", "venv/bin/python", "-B", "-c",
                                 "import build_backend; print(build_backend.pybind11_from_pip())")
        self.assertEqual((asked.stdout, asked.stderr), ("found\n", ""))

    def test_the_code_of_the_manual_runs(self):
        for page in ("README.md", "docs/python.md"):
            blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
            self.assertTrue(blocks)
            ended = self.python("-c", "\n".join(blocks))
            self.assertEqual((ended.returncode, ended.stderr), (0, ""))

    def test_the_example_beats_a_random_user_and_takes_bad_input(self):
        example = ROOT / "examples/domineering.py"
        self.assertLess(len(example.read_text().splitlines()), 80)
        rng = random.Random(1)

        def user(prompt):
            return rng.choice(re.findall(r"\b[a-d][1-4]\b", prompt) + ["z9"])
        for _ in range(2):
            with mock.patch("builtins.input", user), contextlib.redirect_stdout(io.StringIO()) as printed:
                self.assertRaises(SystemExit, runpy.run_path, str(example), run_name="__main__")
            self.assertTrue(printed.getvalue().endswith("the computer wins.\n"))
            board = "".join(printed.getvalue().splitlines()[-5:-1])
            self.assertEqual(board.count("|"), board.count("-") + 2)
        self.assertIn("unfinished", self.python(example, input="").stderr)

"""What is shipped: the stubs, the module's symbols, and the examples of the documentation."""

import ast
import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import satfolio
from formulas import ROOT
from satfolio import _native

PACKAGE = Path(_native.__file__).parent


def parameters_of(function: ast.FunctionDef) -> tuple[list[str], list[object]]:
    names = [parameter.arg for parameter in function.args.posonlyargs + function.args.args]
    return names, [ast.literal_eval(default) for default in function.args.defaults]


def test_the_stubs_match_the_module() -> None:
    assert (PACKAGE / "py.typed").exists()
    stubs = {
        node.name: parameters_of(node)
        for node in ast.walk(ast.parse((PACKAGE / "_native.pyi").read_text()))
        if isinstance(node, ast.FunctionDef)
    }
    actual = {}
    for name, method in vars(_native.NativeSolver).items():
        if hasattr(method, "__nb_signature__"):
            function = ast.parse(f"def {method.__doc__.splitlines()[0]}: ...").body[0]
            assert isinstance(function, ast.FunctionDef)
            actual[name] = parameters_of(function)
    assert stubs == actual


def test_the_module_exports_only_its_entry_and_the_hook_for_nauty() -> None:
    command = ["nm", "--dynamic", "--defined-only", "--format=just-symbols", _native.__file__]
    symbols = subprocess.check_output(command, text=True).split()
    assert set(symbols) == {"PyInit__native", "alloc_error"}


def test_numpy_is_not_imported() -> None:
    program = "import satfolio, sys; satfolio.solve([[1]]); print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


def test_the_version_is_the_projects() -> None:
    releases = re.findall(r"^## ([\d.]+)$", (ROOT / "CHANGELOG.md").read_text(), re.MULTILINE)
    assert satfolio.__version__ == releases[0]


def python_blocks(page: str) -> list[str]:
    return re.findall(r"```py(?:thon|con)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def test_the_readme_prints_what_it_says(capsys: pytest.CaptureFixture[str]) -> None:
    (program,) = python_blocks("README.md")
    exec(program, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print.*# (.*)", program)


def test_the_examples_of_the_guide(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(ROOT)
    text = "\n".join(python_blocks("docs/python.md"))
    examples = doctest.DocTestParser().get_doctest(text, {}, "docs/python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert failed == 0
    assert attempted > 10


def test_missing_system_packages_are_named(tmp_path: Path) -> None:
    command = ["cmake", "-S", str(ROOT), "-B", str(tmp_path / "build")]
    command += ["-DSATFOLIO_CLI=OFF", "-DSATFOLIO_PYTHON=ON", f"-DCMAKE_FIND_ROOT_PATH={tmp_path}"]
    command += [f"-DCMAKE_FIND_ROOT_PATH_MODE_{k}=ONLY" for k in ("INCLUDE", "LIBRARY", "PACKAGE")]
    configured = subprocess.run(command, capture_output=True, text=True, check=False)
    assert configured.returncode != 0
    documented = re.search(r"apt install (.*?\\\n.*)", (ROOT / "docs/install.md").read_text())
    assert documented
    named = set(re.findall(r"apt install (\S+)", configured.stderr))
    assert named == {package for package in documented[1].split() if package.endswith("-dev")}

"""The outside checker veripb accepts each method's proofs, and confirms the printed answer."""

import json
import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest
from problems import MaxSat, Program, maxsat, optimum, program

SATFOLIO = os.environ["SATFOLIO"]
FIRST_SEED = int(os.environ.get("SATFOLIO_FIRST_SEED", "0"))
OPTIONS = [
    "--threads 1",
    "--threads 3",
    "--engine cutting-planes --set cutting-planes.reduce-interval=3",
    "--engine cutting-planes --set cutting-planes.degree-bits=6",
    "--engine pb-clauses --set pb-clauses.reduce-interval=5",
    "--engine branch-and-cut",
    "--engine branch-and-cut --set branch-and-cut.cuts=false --set branch-and-cut.probe=false",
    "--engine branch-and-cut --set branch-and-cut.dive=false --set branch-and-cut.knapsack=false",
    "--engine core-guided --set cdcl.interval-scale=0.001",
    "--engine core-guided --set core-guided.harden=false --set core-guided.exclusions=false",
    "--engine linear-search --set cdcl.interval-scale=0.001",
]


def run(*command: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)


def conclusion(problem: Program | MaxSat, cost: int | None) -> str:
    if isinstance(problem, Program) and problem.objective is None:
        return "s VERIFIED UNSATISFIABLE" if cost is None else "s VERIFIED SATISFIABLE"
    bound = "INF" if cost is None else cost
    return f"s VERIFIED BOUNDS {bound} <= obj <= {bound}"


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("make", [program, maxsat])
def test_proofs_hold(
    make: Callable[[int, int], Program | MaxSat], options: str, tmp_path: Path
) -> None:
    seeds = range(FIRST_SEED, FIRST_SEED + 60)
    proved = 0
    for seed in seeds:
        problem = make(seed, 8 if seed % 2 == 0 else 20)
        path, proof = tmp_path / f"problem{problem.suffix}", tmp_path / "proof.pbp"
        path.write_text(problem.text())
        solved = run(SATFOLIO, "--json", *options.split(), "--proof", proof, path)
        assert solved.returncode != 1, (seed, solved.stderr)
        answer = json.loads(solved.stdout)
        if "too large for a proof" in (answer["reason"] or ""):
            continue
        cost = None if answer["status"] == "UNSATISFIABLE" else int(answer["cost"] or 0)
        assert problem.variables > 8 or cost == optimum(problem), seed
        checked = run("veripb", path, proof)
        assert conclusion(problem, cost) in checked.stdout.splitlines(), (seed, checked.stderr)
        proved += 1
    assert proved > len(seeds) / 2


def test_a_proof_fails_for_an_easier_problem(tmp_path: Path) -> None:
    path, proof = tmp_path / "problem.opb", tmp_path / "proof.pbp"
    text = "max: +3 red +2 green +4 blue ;\n+2 red +2 green +2 blue <= {} ;\n"
    path.write_text(text.format(5))
    assert run(SATFOLIO, "--proof", proof, path).returncode == 30
    assert "s VERIFIED BOUNDS -7 <= obj <= -7" in run("veripb", path, proof).stdout
    path.write_text(text.format(6))
    assert "s VERIFIED" not in run("veripb", path, proof).stdout

"""Details on which PySAT's users rely. Each test runs on PySAT's solver and on ours."""

from typing import Any

import pytest
from pysat import solvers
from pysat.engines import Propagator
from pysat.examples import hitman

import satfolio

with_propagators = pytest.mark.parametrize("make", [solvers.Cadical195, satfolio.Solver])


class OneImpliesThree(Propagator):  # type: ignore[misc]
    def __init__(self, solver: Any) -> None:
        self.solver = solver
        self.levels: list[list[int]] = [[]]
        self.models: list[list[int]] = []
        self.decided: dict[int, tuple[bool, bool]] = {}

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        self.levels[0 if fixed else -1].append(lit)
        self.decided[lit] = (self.solver.is_decision(lit), self.solver.is_decision(-lit))

    def on_new_level(self) -> None:
        self.levels.append([])

    def on_backtrack(self, to: int) -> None:
        del self.levels[to + 1 :]

    def check_model(self, model: list[int]) -> bool:
        self.models.append(list(model))
        return True

    def decide(self) -> int:
        return 0

    def propagate(self) -> list[int]:
        true = {literal for level in self.levels for literal in level}
        return [3] if 1 in true and 3 not in true else []

    def provide_reason(self, lit: int) -> list[int]:
        return [3, -1]

    def add_clause(self) -> list[int]:
        return []


def connected(make: Any) -> tuple[Any, OneImpliesThree]:
    solver = make(bootstrap_with=[[1, 2, 3, 4], [-3, 4]])
    propagator = OneImpliesThree(solver)
    solver.connect_propagator(propagator)
    for variable in (3, 1, 2):
        solver.observe(variable)
    return solver, propagator


@with_propagators
def test_a_model_is_checked_in_the_order_of_the_variables(make: Any) -> None:
    solver, propagator = connected(make)
    assert solver.solve([1, -2])
    assert propagator.models[-1] == [1, -2, 3]


@with_propagators
def test_is_decision_ignores_the_sign(make: Any) -> None:
    solver, propagator = connected(make)
    assert solver.solve([1])
    assert propagator.decided[1] == (True, True)
    assert propagator.decided[3] == (False, False)


@with_propagators
def test_propagate_runs_the_propagator(make: Any) -> None:
    solver, propagator = connected(make)
    assert solver.propagate([1]) == (True, [1, 3, 4])
    assert propagator.decided[1] == (True, True)
    assert solver.propagate([2]) == (True, [2])
    assert not solver.propagate([-4, 1])[0]
    assert solver.solve([1, 2])
    assert solver.propagate([-2, 1]) == (True, [-2, 1, 3, 4])
    assert solver.solve([1, 2])
    assert 3 in solver.get_model()
    assert not solver.solve([1, -4])


@pytest.mark.parametrize("make", [solvers.Glucose3, solvers.Minisat22, satfolio.Solver])
def test_a_contradicting_clause_ends_the_last_answer(make: Any) -> None:
    solver = make(bootstrap_with=[[1], [-1, 2]])
    assert solver.solve()
    solver.add_clause([1, 2])
    assert (solver.get_status(), solver.get_model()) == (True, [1, 2])
    solver.add_clause([-2])
    assert (solver.get_model(), solver.get_status()) == (None, False)


@pytest.mark.parametrize("make", [solvers.Solver, satfolio.Solver])
def test_hitman_switches_off_elimination(make: Any, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(hitman, "Solver", make)
    sets = [[1, 2, 3], [1, 4], [5, 6, 7]]
    with hitman.Hitman(bootstrap_with=sets, htype="sat", solver="cadical153") as search:
        found = sorted(sorted(each) for each in search.enumerate())
    assert found == sorted(
        sorted([*rest, last]) for rest in ([1], [2, 4], [3, 4]) for last in (5, 6, 7)
    )

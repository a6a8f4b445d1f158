"""The methods that a PySAT solver has."""

import itertools
import random

import pysat.solvers
import pytest
from pysat.formula import CNF, CNFPlus, IDPool

from formulas import (
    all_models,
    assignments,
    hard_clauses,
    lemmas_of,
    random_clauses,
    random_literals,
    refutes,
    satisfies,
    unsatisfiable_clauses,
)
from satfolio import Solver


def test_results_belong_to_the_last_query() -> None:
    solver = Solver(bootstrap_with=[[1, 2], [-1, 3]])
    assert (solver.get_status(), solver.get_model(), solver.get_core()) == (None, None, None)
    assert solver.solve(assumptions=[-2]) is True
    assert (solver.get_status(), solver.get_model(), solver.get_core()) == (True, [1, -2, 3], None)
    assert solver.solve([4, -2, -3]) is False
    assert (solver.get_status(), solver.get_model()) == (False, None)
    assert sorted(solver.get_core() or []) == [-3, -2]
    assert (solver.nof_vars(), solver.nof_clauses()) == (4, 2)


def test_results_outlast_new_clauses() -> None:
    solver = Solver(bootstrap_with=[[1], [-2]])
    assert solver.solve()
    solver.add_clause([-1, 3])
    assert solver.get_model() == [1, -2, -3]
    solver = Solver(bootstrap_with=[[1]])
    assert not solver.solve([-1])
    solver.add_clause([2])
    assert solver.get_core() == [-1]


def test_the_empty_formula_and_the_empty_clause() -> None:
    solver = Solver()
    assert solver.solve()
    assert solver.get_model() == []
    solver.add_clause([])
    assert solver.solve([1]) is False
    assert solver.get_core() is None


def test_a_model_with_high_variables() -> None:
    solver = Solver(bootstrap_with=[[70_000], [-69_999]])
    assert solver.solve()
    model = solver.get_model() or []
    assert [abs(literal) for literal in model] == list(range(1, 70_001))
    assert model[-2:] == [-69_999, 70_000]


def test_adding_can_report_a_conflict() -> None:
    solver = Solver()
    assert solver.add_clause([1]) is None
    assert solver.append_formula([[-1, 2]], no_return=False) is True
    assert solver.add_atmost([2, 3], 1, no_return=False) is True
    assert solver.add_clause([-2], no_return=False) is False


def test_formulas_of_pysat() -> None:
    formula = CNFPlus()
    formula.extend(CNF(from_clauses=[[1, 2], [3, 4]]))
    formula.append([[1, 2, 3], 1], is_atmost=True)
    formula.atmosts.append([[1, 4], 4, [2, 3]])
    assert list(Solver(bootstrap_with=formula).enum_models()) == [[-1, 2, -3, 4]]
    assert Solver(bootstrap_with=CNF(from_clauses=[[1], [-1]])).solve() is False


@pytest.mark.parametrize("seed", range(20))
def test_at_most_with_weights_and_repeats(seed: int) -> None:
    rng = random.Random(seed)
    literals = random_literals(rng, 6, 6) + random_literals(rng, 2, 6)
    weights = [rng.randint(-3, 6) if seed % 2 else 1 for _ in literals]
    bound = rng.randint(-1, 7)
    solver = Solver()
    assert solver.supports_atmost()
    solver.add_atmost(literals, bound, weights if seed % 2 else [])
    assert sorted(solver.enum_models()) == [
        model
        for model in assignments(6)
        if sum(w for w, literal in zip(weights, literals, strict=True) if literal in model) <= bound
    ]


def test_weights_by_literal() -> None:
    solver = Solver()
    solver.add_atmost([1, -2], 2, weights={-2: 3, 1: 2})
    assert sorted(solver.enum_models()) == [[-1, 2], [1, 2]]


@pytest.mark.parametrize("value", [True, False])
def test_xor(value: bool) -> None:
    literals = [1, -2, 3, 4, -5, 6, 7]
    solver = Solver()
    solver.add_xor_clause(literals, value)
    assert sorted(solver.enum_models()) == [
        model for model in assignments(7) if len(set(model) & set(literals)) % 2 == value
    ]
    solver = Solver()
    solver.add_xor_clause([], value=value)
    assert solver.solve() is not value


def test_enumerating_with_assumptions_and_a_projection() -> None:
    clauses = random_clauses(1, 20, 8)
    models = all_models(clauses, 8)
    solver = Solver(bootstrap_with=clauses)
    assert sorted(solver.enum_models(iter([3]))) == [model for model in models if 3 in model]
    rest = {(model[4], model[0]) for model in models if -3 in model}
    assert sorted(map(tuple, solver.enum_models(projection=[5, 1]))) == sorted(rest)
    assert solver.solve() is False


@pytest.mark.parametrize("projection", [[0], [-1], [1, 1], [3]])
def test_a_bad_projection(projection: list[int]) -> None:
    with pytest.raises(ValueError, match="variable"):
        next(Solver(bootstrap_with=[[1, 2]]).enum_models(projection=projection))


def test_propagation() -> None:
    solver = Solver(bootstrap_with=[[-1, 2], [-2, 3], [-4, -3], [5]])
    assert solver.propagate(assumptions=[1], phase_saving=2) == (True, [1, 2, 3, -4])
    assert solver.propagate([1, 4])[0] is False
    assert solver.propagate() == (True, [])


def test_phases() -> None:
    solver = Solver(bootstrap_with=[[1, 2, 3, 4], [-1, -2, -3, -4]])
    for phases in itertools.islice(assignments(4), 1, 15):
        solver.set_phases(literals=phases)
        assert solver.solve()
        assert solver.get_model() == phases


@pytest.mark.parametrize(
    ("setter", "count", "budget"),
    [
        ("conf_budget", "conflicts", 10),
        ("dec_budget", "decisions", 10),
        ("prop_budget", "propagations", 100),
    ],
)
def test_a_budget_holds_for_each_limited_query(setter: str, count: str, budget: int) -> None:
    solver = Solver(bootstrap_with=unsatisfiable_clauses())
    getattr(solver, setter)(budget)
    for queries in (1, 2):
        assert solver.solve_limited() is None
        assert solver.get_status() is None
        assert queries * budget <= solver.accum_stats()[count] <= 3 * queries * budget
    assert solver.solve() is False


def test_a_budget_can_be_lifted() -> None:
    solver = Solver(bootstrap_with=unsatisfiable_clauses())
    solver.conf_budget(1)
    solver.conf_budget(budget=-1)
    assert solver.solve_limited(expect_interrupt=True) is False
    counts = solver.accum_stats()
    assert set(counts) == {"restarts", "conflicts", "decisions", "propagations"}
    assert counts["conflicts"] > 1


def test_the_timer() -> None:
    solver = Solver(bootstrap_with=hard_clauses(), use_timer=True)
    solver.conf_budget(500)
    solver.solve_limited()
    first = solver.time()
    solver.solve_limited()
    assert first > 0
    assert solver.time_accum() == pytest.approx(first + solver.time())
    untimed = Solver(bootstrap_with=unsatisfiable_clauses())
    untimed.solve()
    assert untimed.time_accum() == 0


def test_a_proof() -> None:
    clauses = random_clauses(1, 240, 40)
    solver = Solver(bootstrap_with=clauses, with_proof=True)
    assert solver.solve([1, 2]) is False
    assert solver.solve() is False
    proof = solver.get_proof() or []
    assert refutes(lemmas_of(proof), clauses)
    assert not refutes(lemmas_of(proof), clauses[:100])
    assert not solver.supports_atmost()
    assert Solver().get_proof() is None


def test_deleting_and_starting_again() -> None:
    with Solver("glucose3", [[1]], incr=True) as solver:
        solver.new(bootstrap_with=[[-1]])
        assert solver.solve()
    solver.delete()
    solver.interrupt()
    solver.new(bootstrap_with=[[-1]])
    assert solver.solve()
    assert solver.get_model() == [-1]


@pytest.mark.parametrize("engine", ["cdcl", "auto", "dpll", "chaff", "cdcl,probsat"])
def test_engines(engine: str) -> None:
    clauses = random_clauses(2, 150, 50)
    solver = Solver(bootstrap_with=clauses, engine=engine, threads=2, seed=5)
    assert solver.solve()
    assert satisfies(solver.get_model(), clauses)
    assert solver.solve([-literal for literal in clauses[0]]) is False


def test_the_engine_is_really_used() -> None:
    for solver in (Solver(engine="walksat"), Solver(name="walksat")):
        solver.append_formula(unsatisfiable_clauses())
        solver.set_time_limit(0.1)
        assert solver.solve() is None


def test_activities_order_the_decisions_as_in_pysat() -> None:
    for kind in (Solver, pysat.solvers.Glucose3):
        with kind(bootstrap_with=[[-1, 2], [-3, -2]]) as solver:
            for activities, model in (({1: 2.0, 3: 1.0}, [1, 2, -3]), ({3: 2.0}, [-1, -2, 3])):
                solver.set_phases([1, 2, 3])
                solver.set_activities(activities)
                assert solver.get_activities([1, 2, 3]) == {1: 0.0, 2: 0.0} | activities
                assert solver.solve()
                assert solver.get_model() == model
    with pytest.raises(ValueError, match="activity"):
        Solver().set_activities({1: float("nan")})


def test_a_pool_and_the_solver_hand_out_different_variables() -> None:
    pool = IDPool()
    solver = Solver(bootstrap_with=[[1, 4]])
    solver.attach_vpool(pool)
    solver.sync_vpool()
    assert [pool.id("a"), pool.id("b")] == [5, 6]
    solver.sync_vars()
    assert solver.new_variable() == 7


def test_every_method_of_pysat_is_there() -> None:
    assert {name for name in dir(pysat.solvers.Solver) if name[0] != "_"} <= set(dir(Solver))
    for kind in (Solver, pysat.solvers.Solver):
        for method in (kind().apply_jw, kind().flip_bits):
            with pytest.raises(NotImplementedError):
                method()

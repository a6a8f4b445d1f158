"""What the C++ header has and PySAT's solvers do not."""

import operator
import random
from html.parser import HTMLParser
from pathlib import Path
from typing import Literal

import pytest

from formulas import (
    INSTANCES,
    Clauses,
    all_models,
    assignments,
    lemmas_of,
    random_clauses,
    random_literals,
    refutes,
    satisfies,
)
from satfolio import Minimum, ModelCount, Solver, UnsatCore


def test_a_query_clause_holds_once() -> None:
    solver = Solver(bootstrap_with=[[-1], [-2, 3]])
    solver.add_query_clause([1, 2])
    assert solver.solve([-3]) is False
    assert solver.failed(-3)
    assert solver.solve([-3]) is True
    assert (solver.value(-2), solver.value(2)) == (True, False)


def test_fixed_literals_and_new_variables() -> None:
    solver = Solver(bootstrap_with=[[1], [-1, -2], [3, 4]])
    assert [literal for literal in (1, -1, 2, -2, 3, -3) if solver.fixed(literal)] == [1, -2]
    assert [solver.new_variable(), solver.new_variable()] == [5, 6]


@pytest.mark.parametrize("preferred", [1, -1])
def test_a_cleared_phase_gives_way_to_the_last_model(preferred: int) -> None:
    solver = Solver(bootstrap_with=[[1, 2, 3], [-1, 2, -3], [1, -2, 3], [-1, -2, -3]])
    solver.set_phases([preferred, -3 * preferred])
    solver.clear_phases([1, 3])
    assert solver.solve([-preferred])
    assert solver.solve()
    assert solver.value(-preferred)


@pytest.mark.parametrize("sign", ["<=", ">=", "=="])
@pytest.mark.parametrize("weights", [None, [3, -2, 1, 2]])
def test_linear_constraints(sign: Literal["<=", ">=", "=="], weights: list[int] | None) -> None:
    holds = {"<=": operator.le, ">=": operator.ge, "==": operator.eq}[sign]
    weight_of = dict(zip([1, -2, 3, 4], weights or [1] * 4, strict=True))
    solver = Solver()
    solver.add_linear(list(weight_of), sign, 3, weights)
    assert sorted(solver.enum_models()) == [
        model for model in assignments(4) if holds(sum(weight_of.get(x, 0) for x in model), 3)
    ]


@pytest.mark.parametrize("seed", range(5))
def test_minimize(seed: int) -> None:
    rng = random.Random(seed)
    hard = random_clauses(seed, 20, 10)
    soft = [(random_literals(rng, 2, 10), rng.randint(1, 9)) for _ in range(30)]

    def cost_of(model: list[int] | None) -> int:
        assert model is not None
        penalty = sum(weight for clause, weight in soft if not satisfies(model, [clause]))
        return penalty + 4 * (1 in model) - 3 * (-2 in model)

    solver = Solver(bootstrap_with=hard)
    for clause, weight in soft:
        solver.add_soft_clause(clause, weight)
    solver.add_objective([1, -2], [4, -3])
    costs = []

    def on_solution(cost: int) -> None:
        assert cost == cost_of(solver.get_model())
        costs.append(cost)

    best = min(map(cost_of, all_models(hard, 10)))
    assert solver.minimize(on_solution=on_solution) == Minimum(True, True, best, best)
    assert costs == sorted(set(costs), reverse=True)
    assert costs[-1] == cost_of(solver.get_model()) == best
    refuted = solver.minimize([-literal for literal in hard[0]])
    assert (refuted.status, refuted.cost) == (False, None)


@pytest.mark.parametrize("seed", range(20))
def test_minimize_takes_priorities_in_turn_and_costs_can_be_replaced(seed: int) -> None:
    rng = random.Random(seed)
    hard = random_clauses(seed, 20, 10)
    solver = Solver(bootstrap_with=hard)
    solver.add_objective([1, 2], [100, -100], priority=9)
    solver.clear_costs()
    levels = {
        priority: [(random_literals(rng, 2, 10), rng.randint(-2, 3)) for _ in range(8)]
        for priority in (7, 3, 1)
    }
    for priority, soft in levels.items():
        for clause, weight in soft:
            solver.add_soft_clause(clause, weight, priority)

    def costs_of(model: list[int]) -> list[int]:
        return [
            sum(weight for clause, weight in soft if not satisfies(model, [clause]))
            for soft in levels.values()
        ]

    seen: list[list[int]] = []
    found = solver.minimize(on_solution=lambda _: seen.append(list(map(solver.cost, levels))))
    best = min(map(costs_of, all_models(hard, 10)))
    assert found == Minimum(True, True, best[-1], best[-1])
    assert seen[-1] == costs_of(solver.get_model() or []) == best
    assert seen == sorted(seen, reverse=True)
    assert len(seen) == len(set(map(tuple, seen)))


def test_minimize_stops_at_a_target_or_a_gap_and_reports_bounds_and_work() -> None:
    rng = random.Random(1)
    solver = Solver(engine="core-guided")
    solver.append_formula(rng.sample(range(1, 61), 2) for _ in range(200))
    solver.add_objective(range(1, 61), [rng.randint(1, 50) for _ in range(60)])
    bounds: list[int] = []
    best = solver.minimize(on_bound=bounds.append)
    assert best.optimal
    assert bounds == sorted(set(bounds))
    assert bounds[-1] == best.cost == solver.cost()
    assert solver.statistics()["queries"] == 1
    assert solver.statistics()["cores"] > 0 < solver.statistics()["propagations"]
    assert not solver.minimize(target=10_000).optimal
    near = solver.minimize(gap=0.5)
    assert near.cost is not None
    assert 0 < near.cost - near.lower_bound <= near.cost / 2
    assert solver.minimize() == best
    with pytest.raises(ValueError, match="gap"):
        solver.minimize(gap=-1)


def test_minimize_stops_when_told() -> None:
    solver = Solver()
    solver.read(INSTANCES / "problems/vertex-cover.wcnf")
    costs: list[int] = []

    def stop(cost: int) -> bool:
        costs.append(cost)
        return False

    assert [solver.minimize(on_solution=stop).cost] == costs


def test_enumerate_leaves_the_formula() -> None:
    clauses = random_clauses(1, 20, 8)
    models = all_models(clauses, 8)
    solver = Solver(bootstrap_with=clauses)
    found: Clauses = []
    assert solver.enumerate(on_model=found.append) == ModelCount(len(models), complete=True)
    assert sorted(found) == models
    assert solver.enumerate([1, 2, 3]).models == len({tuple(model[:3]) for model in models})
    assert solver.enumerate(on_model=lambda _: False) == ModelCount(1, complete=False)


def test_a_minimal_core_indexes_the_clauses() -> None:
    solver = Solver(bootstrap_with=[[3, 4], [1], [-1, 2], [5]])
    assert solver.minimal_core().status is True
    solver.add_clause([-2])
    assert solver.minimal_core() == UnsatCore(False, [1, 2, 4], minimal=True)


def test_questions_about_a_product_line() -> None:
    solver = Solver()
    names = solver.read(INSTANCES / "problems/bicycle.cnf").names
    assert [names[abs(each)] for each in solver.backbone().literals] == [
        "Bicycle",
        "Frame",
        "Sidecar",
    ]
    assert solver.backbone([4, 8]).status is False
    assert solver.repair([4, 7, 8]).assumptions == [4]
    samples = solver.sample(100, [3, 4])
    assert sorted(samples.models) == [[-3, 4], [3, -4]]
    assert samples.complete


def test_a_core_and_a_repair_of_constraints() -> None:
    solver = Solver()
    solver.read(INSTANCES / "problems/roster.opb")
    conflict = solver.minimal_core().constraints
    assert [solver.label(each) for each in conflict] == [
        "monday",
        "wednesday",
        "bob_hours",
        "eve_away",
    ]
    (given_up,) = solver.repair().constraints
    assert given_up in conflict


def test_reading_files() -> None:
    solver = Solver(engine="auto")
    assert solver.read(str(INSTANCES / "gauss-tseitin-unsat.cnf")).variables == solver.nof_vars()
    assert solver.solve() is False
    assert Solver().read(INSTANCES / "sp-random3-sat.cnf.xz").variables > 0
    assert Solver().read(INSTANCES / "problems/knights.expr").names
    for colors in (3, 4):
        solver = Solver()
        solver.read(INSTANCES / "problems/groetzsch.col", colors=colors)
        assert solver.solve() is (colors == 4)


def test_the_queries_of_a_file(tmp_path: Path) -> None:
    path = tmp_path / "queries.icnf"
    path.write_text("p inccnf\n1 2 0\na -1 0\n-2 0\na -1 0\na 0\n")
    solver = Solver()
    answers = []
    solver.read(path, on_query=lambda assumptions: answers.append(solver.solve(assumptions)))
    assert answers == [True, False, True]
    with pytest.raises(RuntimeError, match="callback may not"):
        solver.read(path, on_query=lambda _: solver.delete())


def test_faulty_files(tmp_path: Path) -> None:
    path = tmp_path / "caf\udce9.cnf"
    with pytest.raises(FileNotFoundError):
        Solver().read(path)
    path.write_text("p cnf 2 5\n1 2 0\n")
    with pytest.raises(OSError, match="relaxed"):
        Solver().read(path)
    assert Solver().read(path, relaxed=True).warnings
    path.write_text("p cnf 2 1\n1 two 0\n")
    with pytest.raises(OSError, match="two"):
        Solver().read(path)
    with pytest.raises(OSError, match="missing"):
        Solver().open_proof(tmp_path / "missing/proof.drat")


def test_proofs_to_a_file_and_to_a_callback(tmp_path: Path) -> None:
    clauses = random_clauses(1, 240, 40)
    with Solver(bootstrap_with=clauses) as solver:
        solver.open_proof(tmp_path / "proof", "drat-text")
        assert solver.solve() is False
    assert refutes(lemmas_of((tmp_path / "proof").read_text().splitlines()), clauses)
    lemmas: Clauses = []
    solver = Solver(bootstrap_with=clauses)
    solver.open_proof(lambda deleted, clause: lemmas.extend([] if deleted else [clause]))
    assert solver.solve() is False
    solver.close_proof()
    assert refutes(lemmas, clauses)


def test_learned_clauses_are_short_and_implied() -> None:
    clauses = random_clauses(3, 400, 100)
    solver = Solver(bootstrap_with=clauses, options={"cdcl.restart": "luby"})
    learned: Clauses = []
    solver.set_learn_callback(5, learned.append)
    solver.solve()
    judge = Solver(bootstrap_with=clauses)
    assert learned
    for clause in learned:
        assert len(clause) <= 5
        assert judge.solve([-literal for literal in clause]) is False
    assert solver.statistics()["queries"] == 1


def test_features() -> None:
    features = Solver(bootstrap_with=random_clauses(1, 90, 20)).features()
    assert (features["variables"], features["clauses"]) == (20, 90)


def test_explain_shows_its_page_in_a_frame(tmp_path: Path) -> None:
    elements = []

    class Elements(HTMLParser):
        def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
            elements.append((tag, dict(attrs)["srcdoc"]))

    explanation = Solver(bootstrap_with=random_clauses(1, 30, 6)).explain("chaff,boehm")
    assert '"engine":"boehm"' in explanation.page
    Elements().feed(explanation._repr_html_())
    assert elements == [("iframe", explanation.page)]
    assert len(repr(explanation)) < 100
    explanation.save(tmp_path / "page.html")
    assert (tmp_path / "page.html").read_text(encoding="utf-8") == explanation.page

"""The solver. Calls that must be fast are inherited from C++, and the others are here."""

from __future__ import annotations

import contextlib
import operator
import os
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, NoReturn, TypeVar

from satfolio._explanation import Explanation
from satfolio._native import NativeSolver
from satfolio._results import Backbone, FileSummary, Minimum, ModelCount, Repair, Samples, UnsatCore
from satfolio._types import FilePath, Formula, Literals, Option, VariablePool

_SolverT = TypeVar("_SolverT", bound="Solver")

_CADICAL_SWITCHES = {
    "chrono": "cdcl.chrono",
    "compact": "cdcl.compact",
    "congruence": "cdcl.congruence",
    "decompose": "cdcl.substitute",
    "elim": "cdcl.eliminate",
    "factor": "cdcl.factor",
    "inprocessing": "cdcl.inprocess",
    "lucky": "cdcl.lucky",
    "phase": "cdcl.initial-phase",
    "probe": "cdcl.probe",
    "rephase": "cdcl.rephase",
    "subsume": "cdcl.subsume",
    "sweep": "cdcl.sweep",
    "vivify": "cdcl.vivify",
    "walk": "cdcl.walk",
}


def _from_zero(numbers: list[int]) -> list[int]:
    return [number - 1 for number in numbers]


class Solver(NativeSolver):
    """An incremental SAT solver with the interface of pysat.solvers.Solver.

    Literals are DIMACS numbers: 3 is variable 3, and -3 its negation.

    Args:
        name: For programs written for PySAT. One of Satfolio's engines is used, and any other
            name, such as "glucose3", gets the default.
        bootstrap_with: The first clauses, as append_formula takes them.
        use_timer: Whether to measure queries, for time and time_accum.
        engine: An engine such as "cdcl", which is the default; "auto"; or a race "A,B".
        threads, seed, options: As set_threads, set_seed and configure take them.
        with_proof: Whether to keep a proof, for get_proof.
        incr, warm_start, native_card: PySAT's switches for what needs no switching on here.
    """

    def __init__(
        self,
        name: str | None = None,
        bootstrap_with: Formula | None = None,
        use_timer: bool = False,
        *,
        engine: str | None = None,
        threads: int | None = None,
        seed: int | None = None,
        options: Mapping[str, Option] | None = None,
        with_proof: bool = False,
        incr: bool = False,
        warm_start: bool = False,
        native_card: bool = False,
    ) -> None:
        super().__init__()
        self.new(
            name,
            bootstrap_with,
            use_timer,
            engine=engine,
            threads=threads,
            seed=seed,
            options=options,
            with_proof=with_proof,
        )

    def new(
        self,
        name: str | None = None,
        bootstrap_with: Formula | None = None,
        use_timer: bool = False,
        *,
        engine: str | None = None,
        threads: int | None = None,
        seed: int | None = None,
        options: Mapping[str, Option] | None = None,
        with_proof: bool = False,
        incr: bool = False,
        warm_start: bool = False,
        native_card: bool = False,
    ) -> None:
        """Starts a deleted solver again, with the constructor's arguments; else does nothing."""
        if not isinstance(name, str | None):
            raise TypeError("the first argument is a name; pass clauses as bootstrap_with=...")
        if not self._create(bool(use_timer)):
            return
        self._pool: VariablePool | None = None
        try:
            if engine is not None:
                self.set_engine(engine)
            elif name is not None:
                with contextlib.suppress(ValueError):
                    self.set_engine(name)
            if threads is not None:
                self.set_threads(threads)
            if seed is not None:
                self.set_seed(seed)
            if options is not None:
                self.configure(options)
            if with_proof:
                self._open_proof_lines()
            if bootstrap_with is not None:
                self.append_formula(bootstrap_with)
        except BaseException:
            self.delete()
            raise

    def __enter__(self: _SolverT) -> _SolverT:
        return self

    def __exit__(self, *exception: object) -> None:
        self.delete()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a solver cannot be copied or pickled")

    def set_option(self, name: str, value: Option) -> None:
        """Sets a parameter as `satfolio engines` lists it, such as ("cdcl.restart", "luby")."""
        self._set_option(name, str(value).lower() if isinstance(value, bool) else str(value))

    def configure(self, parameters: Mapping[str, Option]) -> None:
        """Calls set_option for each name and value. It also takes CaDiCaL's names for switches."""
        for name, value in parameters.items():
            if name == "seed":
                self.set_seed(int(value))
            else:
                self.set_option(_CADICAL_SWITCHES.get(name, name), value)

    def start_mode(self, warm: bool = False) -> None:
        """PySAT's hint about speed, which is ignored: the solver decides what to keep."""

    def activate_atmost(self) -> None:
        """PySAT's switch for add_atmost, which is always on here."""

    def set_activities(self, activities: Mapping[int, float] | None = None) -> None:
        """Makes the search decide variables of higher activity first; all others get 0."""
        given = dict(activities or {})
        self._set_activities(list(given), [float(value) for value in given.values()])

    def get_activities(self, variables: Literals = ()) -> dict[int, float]:
        """The activities of these variables. After a query, only their order has a meaning."""
        wanted = [operator.index(variable) for variable in variables]
        return dict(zip(wanted, self._activities(wanted), strict=True))

    def attach_vpool(self, vpool: VariablePool | None = None) -> None:
        """Names the pysat.formula.IDPool that sync_vars and sync_vpool work with."""
        self._pool = vpool

    def sync_vars(self) -> None:
        """Takes the numbers that the pool has handed out, so that new_variable passes over them."""
        while self._pool is not None and self.nof_vars() < self._pool.top:
            self.new_variable()

    def sync_vpool(self) -> None:
        """Makes the pool pass over the solver's variables."""
        if self._pool is not None:
            self._pool.top = max(self._pool.top, self.nof_vars())

    def apply_jw(self) -> NoReturn:
        """Raises NotImplementedError, as all of PySAT's solvers but Ergo do."""
        raise NotImplementedError("Satfolio has no Jeroslow-Wang scores; use set_activities")

    def flip_bits(self, *arguments: object, **options: object) -> NoReturn:
        """Raises NotImplementedError, as all of PySAT's solvers but Cadical300 do."""
        raise NotImplementedError("use add_soft_clause and minimize for weighted preferences")

    def accum_stats(self) -> dict[str, int]:
        """The four counts that PySAT has, over all queries."""
        counts = self.statistics()
        return {key: counts[key] for key in ("restarts", "conflicts", "decisions", "propagations")}

    def enum_models(
        self, assumptions: Literals | None = None, projection: Literals | None = None
    ) -> Iterator[list[int]]:
        """Yields each model, or each way to set the projection's variables.

        A new clause excludes each one for good; enumerate leaves the formula as it is. If a query
        is stopped, the models end early and get_status returns None.
        """
        assumed = [] if assumptions is None else list(assumptions)
        variables = [] if projection is None else [operator.index(each) for each in projection]
        if min(variables, default=1) < 1 or len(set(variables)) < len(variables):
            raise ValueError("a projection must name positive variables, each once")
        while self.solve(assumed):
            model = self.get_model() or []
            if variables:
                if max(variables) > len(model):
                    raise ValueError(f"the formula has no variable {max(variables)}")
                model = [model[variable - 1] for variable in variables]
            self.add_clause([-literal for literal in model])
            yield model

    def enumerate(
        self,
        variables: Literals | None = None,
        on_model: Callable[[list[int]], bool | None] | None = None,
    ) -> ModelCount:
        """Counts the ways in which models set the variables, by default all.

        on_model gets the true literals of each, and may return False to stop.
        """
        if variables is None:
            variables = range(1, self.nof_vars() + 1)
        return ModelCount(*self._enumerate(variables, on_model))

    def minimize(
        self,
        assumptions: Literals | None = None,
        on_solution: Callable[[int], bool | None] | None = None,
        *,
        on_bound: Callable[[int], object] | None = None,
        target: int | None = None,
        gap: float = 0.0,
    ) -> Minimum:
        """Finds the cheapest solution, by the soft clauses and objectives; get_model gives it.

        on_solution gets the cost of each better one. It may call get_model, value and cost, and
        return False to stop. on_bound gets each higher lower bound. The search stops at a cost of
        at most target, or once the bounds differ by at most gap times the size of the cost. All
        these are of the lowest priority.
        """
        status, optimal, cost, lower_bound = self._minimize(
            assumptions, on_solution, on_bound, target, gap
        )
        return Minimum(status, optimal, cost if status else None, lower_bound)

    def minimal_core(self) -> UnsatCore:
        """Finds clauses and constraints that cannot all hold, of which none can be spared."""
        status, clauses, minimal, constraints = self._minimal_core()
        return UnsatCore(status, _from_zero(clauses), minimal, _from_zero(constraints))

    def label(self, constraint: int) -> str:
        """The label that a file gave the constraint, the text of a statement, or ""."""
        if constraint < 0:
            raise ValueError("constraints count from 0")
        return self._label(constraint + 1)

    def backbone(self, assumptions: Literals | None = None) -> Backbone:
        """Finds the literals that are true in every model with these assumptions."""
        return Backbone(*self._backbone(assumptions))

    def repair(self, assumptions: Literals | None = None) -> Repair:
        """Finds the fewest assumptions without which there is a model.

        Without assumptions it finds the fewest clauses and constraints, but keeps unit clauses.
        """
        status, literals, clauses, constraints, smallest = self._repair(assumptions)
        return Repair(status, literals, _from_zero(clauses), _from_zero(constraints), smallest)

    def sample(
        self, count: int, variables: Literals | None = None, assumptions: Literals | None = None
    ) -> Samples:
        """Finds up to count models that differ on the variables, by default all.

        They are spread widely and follow the seed, but are not uniform.
        """
        if variables is None:
            variables = range(1, self.nof_vars() + 1)
        return Samples(*self._sample(variables, count, assumptions))

    def read(
        self,
        path: FilePath,
        colors: int = 0,
        on_query: Callable[[list[int]], object] | None = None,
        *,
        format: str | None = None,
        relaxed: bool = False,
    ) -> FileSummary:
        """Adds a file of any format that the program reads. A graph needs colors.

        on_query gets the assumptions of each query of an iCNF file, and may call the solver.
        format and relaxed are the program's --format and --relaxed.
        """
        Path(os.fsdecode(path)).stat()  # For FileNotFoundError; the library has one kind of error.
        return FileSummary(*self._read(path, colors, on_query, format or "", relaxed))

    def open_proof(
        self,
        target: FilePath | Callable[[bool, list[int]], Any],
        format: Literal["drat", "drat-text"] = "drat",
    ) -> None:
        """Sends the steps of a proof to a file from now on, or to target(deleted, clause)."""
        if callable(target):
            self._open_proof_callback(target)
        else:
            self._open_proof_file(target, format)

    def explain(self, engines: str = "chaff") -> Explanation:
        """A page that replays how an engine, or each of "A,B", works on the clauses."""
        return Explanation(self._explain(engines))

"""The results of the calls that return more than one thing."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Minimum:
    """What Solver.minimize found."""

    status: bool | None
    """True if there is a solution, False if there is none, and None if that is still unknown."""
    optimal: bool
    cost: int | None
    """Of the best solution, if there is one."""
    lower_bound: int


@dataclass(frozen=True)
class UnsatCore:
    """What Solver.minimal_core found."""

    status: bool | None
    """As Solver.solve returns it."""
    clauses: list[int]
    """Clauses that cannot all hold, by the order in which they were added, and from 0."""
    minimal: bool
    """They can without any one of them. False if a limit or an interruption came first."""
    constraints: list[int] = field(default_factory=list)
    """The XORs, linear constraints and statements that belong to them, counted likewise."""


@dataclass(frozen=True)
class Backbone:
    """What Solver.backbone found."""

    status: bool | None
    """As Solver.solve returns it."""
    literals: list[int]
    """That every model has."""
    complete: bool
    """There are no others."""


@dataclass(frozen=True)
class Repair:
    """What Solver.repair gives up."""

    status: bool | None
    """True if any repair is known, False if there is none, and None if that is still unknown."""
    assumptions: list[int]
    clauses: list[int]
    """Counted as in UnsatCore, like the constraints."""
    constraints: list[int]
    smallest: bool


@dataclass(frozen=True)
class Samples:
    """What Solver.sample found."""

    models: list[list[int]]
    complete: bool
    """There are no others."""


@dataclass(frozen=True)
class ModelCount:
    """What Solver.enumerate found."""

    models: int
    complete: bool
    """There are no others."""


@dataclass(frozen=True)
class FileSummary:
    """What Solver.read added."""

    variables: int
    """The file's own variables have the numbers from 1 up to this."""
    names: dict[int, str]
    """Of the variables that have one."""
    warnings: list[str]

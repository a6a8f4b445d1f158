"""Satfolio, a portfolio SAT solver, with the interfaces of PySAT's solvers and of pycosat."""

from satfolio._explanation import Explanation
from satfolio._native import __version__
from satfolio._one_shot import itersolve, solve
from satfolio._propagator import Propagator
from satfolio._results import Backbone, FileSummary, Minimum, ModelCount, Repair, Samples, UnsatCore
from satfolio._solver import Solver

__all__ = [
    "Backbone",
    "Explanation",
    "FileSummary",
    "Minimum",
    "ModelCount",
    "Propagator",
    "Repair",
    "Samples",
    "Solver",
    "UnsatCore",
    "__version__",
    "itersolve",
    "solve",
]

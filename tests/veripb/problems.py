"""Seeded random OPB and WCNF files, and the optima of the small ones by brute force."""

import itertools
import random
from dataclasses import dataclass

Terms = list[tuple[int, int]]  # Weights and DIMACS literals.


def value(terms: Terms, true: set[int]) -> int:
    return sum(weight for weight, literal in terms if literal in true)


def assignments(variables: int) -> list[set[int]]:
    return list(map(set, itertools.product(*((v, -v) for v in range(1, variables + 1)))))


@dataclass
class Program:
    variables: int
    objective: Terms | None
    rows: list[tuple[Terms, str, int]]
    suffix = ".opb"

    def text(self) -> str:
        def spelled(terms: Terms) -> str:
            return " ".join(f"{w:+} {'~' * (lit < 0)}x{abs(lit)}" for w, lit in terms)

        lines = [f"* #variable= {self.variables} #constraint= {len(self.rows)}"]
        lines += [] if self.objective is None else [f"min: {spelled(self.objective)} ;"]
        lines += [f"{spelled(terms)} {relation} {bound} ;" for terms, relation, bound in self.rows]
        return "\n".join(lines) + "\n"

    def cost(self, true: set[int]) -> int | None:
        for terms, relation, bound in self.rows:
            total = value(terms, true)
            if (total < bound and relation != "<=") or (total > bound and relation != ">="):
                return None
        return value(self.objective or [], true)


@dataclass
class MaxSat:
    variables: int
    clauses: list[tuple[int | None, list[int]]]  # A hard one has no weight.
    suffix = ".wcnf"

    def text(self) -> str:
        return "".join(
            " ".join(map(str, ["h" if weight is None else weight, *clause, 0])) + "\n"
            for weight, clause in self.clauses
        )

    def cost(self, true: set[int]) -> int | None:
        lost = [weight for weight, clause in self.clauses if true.isdisjoint(clause)]
        return None if None in lost else sum(filter(None, lost))


def optimum(problem: Program | MaxSat) -> int | None:
    costs = map(problem.cost, assignments(problem.variables))
    return min((cost for cost in costs if cost is not None), default=None)


def weight(rng: random.Random, shift: int) -> int:
    return (rng.randint(1, 30) << rng.choice([0, shift])) + rng.randrange(3)


def literals(rng: random.Random, variables: int, count: int, negative: float) -> list[int]:
    return [
        -v if rng.random() < negative else v for v in rng.choices(range(1, variables + 1), k=count)
    ]


def program(seed: int, variables: int) -> Program:
    """Knapsacks, counts and equations around a planted assignment, which a few just miss."""
    rng = random.Random(seed)
    shift = rng.choice([0, 0, 0, 36, 60])
    planted = {rng.choice([v, -v]) for v in range(1, variables + 1)}
    rows = []
    for _ in range(rng.randint(1, variables)):
        counts = rng.random() < 0.6
        length = rng.randint(2, 6 if counts else variables)
        terms = [
            (1 if counts else weight(rng, shift) * rng.choice([1, 1, 1, -1]), literal)
            for literal in literals(rng, variables, length, 0.1)
        ]
        relation = rng.choice([">=", "<="] * 4 + ["="])
        rows.append((terms, relation, value(terms, planted) + (rng.random() < 0.1)))
    costs = [(weight(rng, shift) * rng.choice([1, 1, -1]), v) for v in range(1, variables + 1)]
    return Program(variables, None if rng.random() < 0.15 else costs, rows)


def maxsat(seed: int, variables: int) -> MaxSat:
    """Clauses of any length, with repeated literals; many pairs of soft ones exclude each other."""
    rng = random.Random(seed)
    shift = rng.choice([0, 0, 0, 60])
    variables = min(variables, 12) if shift else variables  # Some methods enumerate there.
    is_plain = rng.random() < 0.4
    clauses: list[tuple[int | None, list[int]]] = []
    for _ in range(rng.randint(variables, 3 * variables)):
        clauses.append((None, literals(rng, variables, rng.choice([2, 2, 3]), 0.85)))
    for _ in range(3 * variables):
        clause = literals(rng, variables, rng.choice([0, 1, 1, 1, 1, 2, 2, 3]), 0.2)
        clauses.append((1 if is_plain else weight(rng, shift) * (rng.random() < 0.95), clause))
    rng.shuffle(clauses)
    return MaxSat(variables, clauses)

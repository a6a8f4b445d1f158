"""Threads, Ctrl-C, interruption and limits."""

import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import repeat
from pathlib import Path

import pytest

from formulas import hard_clauses, unsatisfiable_clauses
from satfolio import Solver


@contextmanager
def ctrl_c_after(seconds: float) -> Iterator[None]:
    """The kernel sends the signal, so it comes even while the GIL is held."""
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    start = time.process_time()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert time.process_time() - start < 2 * seconds + 1


def assert_usable(solver: Solver) -> None:
    assert solver.solve([-literal for literal in hard_clauses()[0]]) is False


@pytest.mark.parametrize("engine", ["cdcl", "auto", "dpll", "cdcl,probsat"])
def test_ctrl_c_ends_a_solve(engine: str) -> None:
    solver = Solver(bootstrap_with=hard_clauses(), engine=engine)
    with ctrl_c_after(0.2):
        solver.solve()
    assert solver.get_status() is None
    assert_usable(solver)


@pytest.mark.parametrize(
    "query",
    [
        Solver.solve_limited,
        Solver.minimize,
        Solver.minimal_core,
        Solver.backbone,
        Solver.repair,
        lambda solver: solver.sample(5),
        Solver.enumerate,
        Solver.explain,
    ],
)
def test_ctrl_c_ends_other_queries(query: Callable[[Solver], object]) -> None:
    solver = Solver(bootstrap_with=hard_clauses())
    with ctrl_c_after(0.1):
        query(solver)
    assert_usable(solver)


def test_the_best_solution_outlasts_ctrl_c() -> None:
    solver = Solver()
    for clause in hard_clauses():
        solver.add_soft_clause(clause)
    costs: list[int] = []
    with ctrl_c_after(0.5):
        solver.minimize(on_solution=costs.append)
    model = set(solver.get_model() or [])
    assert sum(not model.intersection(clause) for clause in hard_clauses()) == costs[-1]


def test_ctrl_c_ends_loading() -> None:
    solver = Solver()
    with ctrl_c_after(0.05):
        solver.append_formula(repeat([1, 2]))
    with ctrl_c_after(0.05):
        solver.add_clause(repeat(-1))
    assert solver.solve([1])


def run_python(program: str) -> subprocess.Popen[str]:
    preamble = "from formulas import *; from satfolio import *\n"
    return subprocess.Popen(
        [sys.executable, "-c", preamble + program],
        cwd=Path(__file__).parent,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def test_a_real_sigint() -> None:
    program = """
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
clauses = hard_clauses()
try:
    print("ready", flush=True)
    solve(clauses)
except KeyboardInterrupt:
    print(solve([[1]]))
"""
    with run_python(program) as child:
        assert child.stdout is not None
        assert child.stdout.readline() == "ready\n"
        time.sleep(0.2)
        child.send_signal(signal.SIGINT)
        assert (child.communicate()[0], child.returncode) == ("[1]\n", 0)


@pytest.mark.parametrize("callback", ["None", "lambda clause: time.sleep(0.001)"])
def test_python_exits_while_a_daemon_thread_solves(callback: str) -> None:
    program = f"""
import threading, time
class SlowToGo:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
slow = SlowToGo()
solver = Solver(bootstrap_with=hard_clauses())
solver.set_learn_callback(100, {callback})
threading.Thread(target=solver.solve, daemon=True).start()
time.sleep(0.1)
"""
    with run_python(program) as child:
        assert (child.communicate()[0], child.returncode) == ("", 0)


def test_a_lack_of_memory_is_an_exception() -> None:
    program = """
import itertools, resource
solver = Solver(bootstrap_with=[[-1]])
pages = int(Path("/proc/self/statm").read_text().split()[0])
_, hard = resource.getrlimit(resource.RLIMIT_AS)
resource.setrlimit(resource.RLIMIT_AS, (pages * resource.getpagesize() + 40_000_000, hard))
try:
    solver.append_formula(itertools.repeat([1, 2, 3]))
except MemoryError:
    resource.setrlimit(resource.RLIMIT_AS, (hard, hard))
    print(solver.solve([-2]), solver.get_model())
"""
    with run_python(program) as child:
        assert (child.communicate()[0], child.returncode) == ("True [-1, -2, 3]\n", 0)


def test_an_interruption_lasts_until_it_is_cleared() -> None:
    solver = Solver(bootstrap_with=hard_clauses())
    timer = threading.Timer(0.1, solver.interrupt)
    timer.start()
    assert solver.solve_limited(expect_interrupt=True) is None
    timer.join()
    assert solver.solve_limited() is None
    assert "interrupt" in solver.reason()
    solver.clear_interrupt()
    assert_usable(solver)
    solver.interrupt()
    solver.clear_interrupt()
    assert_usable(solver)


def test_a_second_thread_runs_during_a_solve_but_may_only_interrupt() -> None:
    solver = Solver(bootstrap_with=hard_clauses())
    started = threading.Event()
    solver.set_terminate_callback(started.set)  # type: ignore[arg-type]
    calls: list[Callable[[], object]] = [
        solver.solve,
        solver.get_model,
        solver.delete,
        lambda: solver.add_clause([1]),
    ]
    with ThreadPoolExecutor() as pool:
        status = pool.submit(solver.solve)
        started.wait()
        try:
            for call in calls:
                with pytest.raises(RuntimeError, match="another thread"):
                    call()
        finally:
            solver.interrupt()
        assert status.result() is None
    solver.clear_interrupt()
    assert_usable(solver)


def test_a_solver_for_each_thread() -> None:
    solvers = [Solver(bootstrap_with=unsatisfiable_clauses(), seed=seed) for seed in range(8)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(Solver.solve, solvers)) == [False] * 8


@pytest.mark.parametrize("engine", ["cdcl", "cdcl,dpll"])
def test_the_terminate_callback_runs_on_the_calling_thread(engine: str) -> None:
    threads = []

    def should_stop() -> bool:
        threads.append(threading.get_ident())
        return len(threads) == 5

    solver = Solver(bootstrap_with=hard_clauses(), engine=engine, threads=2)
    solver.set_terminate_callback(should_stop)
    assert solver.solve() is None
    assert threads == [threading.get_ident()] * 5
    solver.set_terminate_callback(None)
    assert_usable(solver)


def test_limits_of_time_and_memory() -> None:
    solver = Solver(bootstrap_with=hard_clauses())
    solver.set_time_limit(0.05)
    assert solver.solve() is None
    assert "time" in solver.reason()
    solver.set_time_limit(0)
    solver.set_memory_limit(1)
    assert solver.solve() is None
    assert "memory" in solver.reason()

"""Mutation testing of the formulas: python benchmarks/mutants.py sizing/joints/key.py ... (pip install cosmic-ray).

Each mutant is made by one of cosmic-ray's operators. It replaces the code of its module in a forked process, and meets
those quick tests of its package that call the mutated function. No file is changed. Survivors are printed, to be read
one by one. Needs Linux or macOS.

Tests that must first size a gearbox are not quick. Name their files after `--tests`, and all in them that need no
fixture are used. With `--warm` they run once beforehand, and what they cache is kept for every mutant. That suits
tests that cache their gearbox; one that caches its rating would then catch nothing.
"""

import argparse
import gc
import importlib
import inspect
import math
import os
import pickle
import signal
import sys
import time
from collections.abc import Iterator
from pathlib import Path

os.environ |= {"OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}

import pytest
from _pytest.runner import call_and_report
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.operator import Operator
from cosmic_ray.plugins import get_operator

SWAPS = ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul", "BitAnd_BitOr", "BitOr_BitAnd")
COMPARISONS = ("Lt_LtE", "Lt_Gt", "LtE_Lt", "LtE_Gt", "Gt_GtE", "Gt_Lt", "GtE_Gt", "GtE_Lt", "Eq_NotEq", "NotEq_Eq")
OPERATORS = (
    *(f"ReplaceBinaryOperator_{swap}" for swap in SWAPS),
    *(f"ReplaceComparisonOperator_{swap}" for swap in COMPARISONS),
    *("ReplaceUnaryOperator_Delete_USub", "ReplaceUnaryOperator_Delete_Not", "ReplaceUnaryOperator_Delete_Invert"),
    *("ReplaceTrueWithFalse", "ReplaceFalseWithTrue", "ReplaceAndWithOr", "ReplaceOrWithAnd", "AddNot"),
    "NumberReplacer",
)
SECONDS = 10  # of processor time, after which a mutant counts as caught in a loop
SLOWEST_S = 0.4  # of a test that is used
Function = tuple[str, int]  # its file and its first line


class SwapFunction(Operator):
    """The best case for the worst, or one angle function for another."""

    def __init__(self) -> None:
        pairs = {"min": "max", "minimum": "maximum", "argmin": "argmax", "sin": "cos", "floor": "ceil", "any": "all"}
        self.swaps = pairs | {second: first for first, second in pairs.items()} | {"tan": "sin"}

    def mutation_positions(self, node):
        if node.type == "name" and node.value in self.swaps and node.get_next_leaf() == "(":
            yield node.start_pos, node.end_pos

    def mutate(self, node, index):
        node.value = self.swaps[node.value]
        return node

    @classmethod
    def examples(cls):
        return ()


def is_declaration(node) -> bool:
    """In a type, a `Param` or a decorator, which compute nothing."""
    while (parent := node.parent) is not None:
        first = parent.children[0]
        annotation = parent.type in ("annassign", "tfpdef") and node is parent.children[1 + (parent.type == "tfpdef")]
        returned = parent.type == "funcdef" and node is parent.annotation
        if annotation or returned or parent.type == "decorator" or getattr(first, "value", "") == "Annotated":
            return True
        node = parent
    return False


def mutants(source: str) -> Iterator[str]:
    nodes = list(ast_nodes(get_ast(source)))
    for operator in (*(get_operator(f"core/{name}")() for name in OPERATORS), SwapFunction()):
        places = [node for node in nodes for _ in operator.mutation_positions(node)]
        yield from (mutate_code(source, operator, i) for i, node in enumerate(places) if not is_declaration(node))


def function_of(member):
    """The plain function inside a property, a class method or a cache."""
    for wrapper in ("fget", "func", "__func__", "__wrapped__"):
        member = getattr(member, wrapper, member)
    return member if inspect.isfunction(member) else None


def swap(owner, mutated, module: str) -> None:
    """Give a module or a class the code and the constants of its mutant, also where they are imported by name."""
    for name, new in list(mutated.items()):
        old = vars(owner).get(name)
        if (function := function_of(old)) and (mutant := function_of(new)):
            if function.__module__ == module and function.__code__.co_freevars == mutant.__code__.co_freevars:
                function.__code__, function.__defaults__ = mutant.__code__, mutant.__defaults__
                function.__kwdefaults__ = mutant.__kwdefaults__
                getattr(old, "cache_clear", tuple)()
        elif inspect.isclass(old) and old.__module__ == module:
            swap(old, vars(new), module)
        elif name.isupper() or (isinstance(old, int | float | tuple) and not name.startswith("__")):
            users = [
                m
                for key, m in sys.modules.items()
                if key.startswith(("sizing.", "tests.")) and vars(m).get(name) is old
            ]
            for user in (owner, *users):
                setattr(user, name, new)


def passes(test) -> bool:
    outcome = all(not call_and_report(test, stage, log=False).failed for stage in ("setup", "call"))
    call_and_report(test, "teardown", log=False, nextitem=None)
    return outcome


def forked(work):
    """The result of some work in a process of its own; None if that fails or is caught in a loop."""
    reading, writing = os.pipe()
    if child := os.fork():
        os.close(writing)
        with os.fdopen(reading, "rb") as pipe:
            answer = pipe.read()
        os.waitpid(child, 0)
        return pickle.loads(answer) if answer else None
    try:
        gc.disable()
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)
        with os.fdopen(writing, "wb") as pipe:
            pipe.write(pickle.dumps(work()))
    finally:
        os._exit(0)


def clear_caches() -> None:
    for module in (module for name, module in list(sys.modules.items()) if name.startswith("sizing.")):
        for member in vars(module).values():
            getattr(member, "cache_clear", tuple)() if function_of(member) else None


def profile_of(test, slowest_s: float) -> tuple[float, set[Function]] | None:
    """The time that a test takes, and the functions that it calls. None if it fails."""
    start, called = time.process_time(), set()
    if not passes(test) or (seconds := time.process_time() - start) > slowest_s:
        return None
    clear_caches()
    sys.setprofile(lambda frame, *_: called.add((frame.f_code.co_filename, frame.f_code.co_firstlineno)))
    passes(test)
    sys.setprofile(None)
    return seconds, called


def function_at(code, line: int) -> int | None:
    """The first line of the outermost function that holds a line."""
    for inner in filter(inspect.iscode, code.co_consts):
        lines = [number for *_, number in inner.co_lines() if number]
        if not inner.co_flags & inspect.CO_NEWLOCALS:  # a class
            if first := function_at(inner, line):
                return first
        elif not inner.co_name.startswith("<") and lines and min(lines) < line <= max(lines):
            return inner.co_firstlineno
    return None


def survives(module, source: str, tests) -> bool:
    def work() -> bool:
        mutated = {"__name__": module.__name__, "__file__": module.__file__}
        exec(compile(source, module.__file__, "exec"), mutated)
        swap(module, mutated, module.__name__)
        return all(map(passes, tests))

    return bool(forked(work))


class Mutating:
    """A plugin of pytest that takes the place of its loop over the tests."""

    def __init__(self, paths: list[Path], slowest_s: float, warm: bool) -> None:
        self.paths, self.slowest_s, self.warm = paths, slowest_s, warm

    def pytest_runtestloop(self, session) -> bool:
        quick = [test for test in session.items if set(test.fixturenames) <= {"monkeypatch", *_arguments(test)}]
        if self.warm:
            quick = list(filter(passes, quick))
            clear_caches()
        gc.freeze()  # so that a fork copies little
        found = {test: forked(lambda test=test: profile_of(test, self.slowest_s)) for test in quick}
        profiles = {test: profile for test, profile in found.items() if profile}
        for path in self.paths:
            self.mutate(path, profiles)
        return True

    def mutate(self, path: Path, profiles) -> None:
        module, source = importlib.import_module(".".join(path.with_suffix("").parts)), path.read_text()
        in_order = sorted(profiles, key=lambda test: (test.path.name != f"test_{path.name}", profiles[test][0]))
        callers = {test: {n for file, n in profiles[test][1] if file == module.__file__} for test in in_order}
        if not survives(module, source, [test for test in in_order if callers[test]]):
            sys.exit(f"{path}: its tests must pass before it is mutated.")
        code, alive, total = compile(source, path, "exec"), 0, 0
        for mutant in mutants(source):
            lines = enumerate(zip(source.splitlines(), mutant.splitlines(), strict=False), 1)
            number, line = next((number, new) for number, (old, new) in lines if old != new)
            first = function_at(code, number)
            own = [test for test in in_order if test.path.name == f"test_{path.name}"]
            tests = [test for test, called in callers.items() if (first in called if first else called or test in own)]
            total += 1
            if survives(module, mutant, tests or own):
                alive += 1
                print(f"{path}:{number}: {line.strip()}", flush=True)
        print(f"{path}: {alive} of {total} mutants survive", flush=True)


def _arguments(test) -> list[str]:
    return list(test.callspec.params) if hasattr(test, "callspec") else []


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="the modules to mutate")
    parser.add_argument("--tests", nargs="+", help="use these, however slow, in place of the package's quick ones")
    parser.add_argument("--warm", action="store_true", help="keep what the tests cache")
    asked = parser.parse_args()
    usual = {Path("tests", *path.parts[:2]) for path in asked.paths} | {Path("tests/sizing/calculators")}
    suites = asked.tests or usual
    pytest.main(
        ["-q", "-s", "--assert=plain", "--tb=no", "-pno:cacheprovider", "-Wignore::UserWarning", *map(str, suites)],
        [Mutating(asked.paths, math.inf if asked.tests else SLOWEST_S, asked.warm)],
    )

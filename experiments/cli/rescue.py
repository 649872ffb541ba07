"""Keep the best tour of an interrupted solve, and lose nothing that is already there."""

from pathlib import Path

from solvers import CheckError, InputError, Result, check, load_result
from solvers.checker.tours import value_of
from solvers.formats import files
from solvers.formats.tours.reading import load_tour
from solvers.formats.tours.writing import result_file


def rescue(result: Result, output: str) -> str:
    """Write a result unless that would replace a better one; say what became of it."""
    target, value = Path(output), result.instance.show(result.exact_value)
    if target.is_file() and target.stat().st_size:
        try:
            if _is_as_good(target, result):
                return f"{output} is left as it is: the best tour so far, {value}, is no better"
        except (InputError, CheckError):  # it holds something else
            target = _free_name(target)
    files.write(target, result_file(result, target))
    status = "optimal" if result.proof else "not proved optimal"
    return f"the best tour so far, {value}, is in {target}; it is {status}"


def _is_as_good(target: Path, result: Result) -> bool:
    problem = result.problem
    if target.suffix.lower() in (".csv", ".tour"):
        stored = value_of(problem, load_tour(target, problem.instance)[0])
        return not problem.beats(result.exact_value, stored)
    old = load_result(target)
    if old.problem.question != problem.question or not old.instance.same_as(problem.instance):
        raise CheckError("another problem")
    if old.proof is None:
        check(old)
    return old.merit >= result.merit


def _free_name(target: Path) -> Path:
    while target.exists():
        target = target.with_stem(f"{target.stem}-interrupted")
    return target

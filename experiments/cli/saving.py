"""Write what a solve has found, and lose nothing better that is already there."""

from pathlib import Path

from experiments.cli import streams
from solvers import CheckError, InputError, Result, check, load_result
from solvers.basics import files
from solvers.checker.tours import value_of
from solvers.formats.tours.writing import result_file


def save(result: Result, output: str, *, resumed: Result | None) -> None:
    """Write a result, unless the file holds the one that was resumed and that is still ahead."""
    if resumed and _is_ahead(resumed, result):
        streams.say(f"mstsp: {output} is left as it is: the new result is no better")
    else:
        files.write(output, result_file(result, output))


def _is_ahead(resumed: Result, result: Result) -> bool:
    """The search has kept all that is certified, so only a solver's word can be."""
    if resumed.certificate or not resumed.problem.same_as(result.problem):
        return False
    try:
        check(resumed)
    except CheckError:
        return False
    return resumed.supersedes(result)


def rescue(result: Result, output: str) -> str:
    """Write an interrupted result unless it would replace a better one; say what became of it."""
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
    from solvers.formats.tours.reading import load_tour  # slow to load, and seldom needed

    problem = result.problem
    if target.suffix.lower() in (".csv", ".xlsx", ".tour"):
        stored = value_of(problem, load_tour(target, problem.instance)[0])
        return not problem.beats(result.exact_value, stored)
    old = load_result(target)
    if not old.problem.same_as(problem):
        raise CheckError("another problem")
    if result.supersedes(old):
        return False
    check(old)
    return True


def _free_name(target: Path) -> Path:
    while target.exists():
        target = target.with_stem(f"{target.stem}-interrupted")
    return target

"""From a test of each grid to the verdict on a claim."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from fractions import Fraction
from typing import Any

from experiments.tables.markup import Marked, plain
from solvers import CheckError
from solvers.questions.problem import Problem

Grid = tuple[int, int]


class Verdict(StrEnum):
    HOLDS = "holds"
    ERRATUM = "erratum"  # refuted as printed, and listed in docs/errata.md
    REFUTED = "REFUTED"
    UNDECIDED = "UNDECIDED"


class UndecidedError(Exception):
    """The evidence lacks what a claim needs on some grid."""


@dataclass(frozen=True)
class Finding:
    """A claim on one grid. The less `slack`, the nearer it comes to failing.

    An equality has no slack, and no tightest case. In `note`, $…$ holds mathematics.
    """

    holds: bool
    note: str
    slack: Fraction | int | None = None
    fault: str = ""
    """Names the way of failing, where a claim has several that each deserve a witness."""


@dataclass(frozen=True)
class Claim:
    """One row of the verification. The witness is the tightest case or a counterexample."""

    source: str
    name: str
    statement: str
    scope: str
    grids: int
    verdict: Verdict
    witness: str
    marked: Mapping[str, Marked] = field(default_factory=dict, repr=False, compare=False)
    """The four texts with their mathematics marked, for typesetting."""

    @property
    def passed(self) -> bool:
        return self.verdict in (Verdict.HOLDS, Verdict.ERRATUM)

    def known_to_fail(self) -> "Claim":
        """For a claim as printed, whose amended form is tested beside it."""
        return replace(self, verdict=Verdict.ERRATUM) if self.verdict is Verdict.REFUTED else self


@dataclass(frozen=True)
class Scope:
    description: str
    grids: Sequence[tuple[Any, ...]]
    """The arguments of a test: the sides of a unit grid, or any problem on a lattice."""

    def where(self, condition: str, test: Callable[[int, int], object]) -> "Scope":
        return Scope(f"{self.description}, {condition}", [g for g in self.grids if test(*g)])


def judge(
    source: str, name: str, statement: str, scope: Scope, test: Callable[..., Finding]
) -> Claim:
    """Test every grid. The witness is the first counterexample, or the largest tightest case."""
    failures: dict[str, str] = {}
    undecided: list[str] = []
    held: list[tuple[Fraction | int, int, str]] = []
    for case in scope.grids:
        label, size = _identify(*case)
        try:
            finding = test(*case)
        except UndecidedError as error:
            undecided.append(f"{label}: {error}")
            continue
        except CheckError as error:
            finding = Finding(False, str(error))
        if finding.holds and finding.slack is None:
            held.append((0, 0, f"all {len(scope.grids):,} grids"))
        elif finding.holds:
            held.append((finding.slack or 0, -size, f"{label}: {finding.note}"))
        else:
            failures.setdefault(finding.fault, f"{label}: {finding.note}")
    verdict, witness = _conclude(failures.values(), undecided, held)
    texts = {"name": name, "statement": statement, "scope": scope.description, "witness": witness}
    marked = {key: Marked(text) for key, text in texts.items()}
    name, statement, described, witness = map(plain, marked.values())
    return Claim(source, name, statement, described, len(scope.grids), verdict, witness, marked)


def _identify(first: Any, n: int = 0) -> tuple[str, int]:
    """Return the name and the number of points of a case."""
    if isinstance(first, Problem):
        window = f", $q = {first.window}$" if first.has_window else ""
        return first.instance.describe() + ", open path" * first.path + window, first.size
    return f"${first}×{n}$", first * n


def _conclude(
    failures: Iterable[str], undecided: list[str], held: list[tuple[Fraction | int, int, str]]
) -> tuple[Verdict, str]:
    if counterexamples := "; ".join(failures):
        return Verdict.REFUTED, counterexamples
    if undecided or not held:
        return Verdict.UNDECIDED, undecided[0] if undecided else "no grid in range"
    return Verdict.HOLDS, min(held)[2]

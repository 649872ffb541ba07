"""From a test of each grid to the verdict on a claim."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from solvers import CheckError

Grid = tuple[int, int]


class Verdict(StrEnum):
    HOLDS = "holds"
    ERRATUM = "erratum"  # refuted, and known to be a misprint
    REFUTED = "REFUTED"
    UNDECIDED = "UNDECIDED"


class UndecidedError(Exception):
    """The evidence lacks what a claim needs on some grid."""


@dataclass(frozen=True)
class Finding:
    """A claim on one grid. The less `slack`, the nearer it comes to failing."""

    holds: bool
    note: str
    slack: Fraction | int = 0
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

    @property
    def passed(self) -> bool:
        return self.verdict in (Verdict.HOLDS, Verdict.ERRATUM)


@dataclass(frozen=True)
class Scope:
    description: str
    grids: list[Grid]

    def where(self, condition: str, test: Callable[[int, int], object]) -> "Scope":
        return Scope(f"{self.description}, {condition}", [g for g in self.grids if test(*g)])


def judge(
    source: str, name: str, statement: str, scope: Scope, test: Callable[[int, int], Finding]
) -> Claim:
    """Test every grid. The witness is the first counterexample, or the largest tightest case."""
    failures: dict[str, str] = {}
    undecided: list[str] = []
    held: list[tuple[Fraction | int, int, str]] = []
    for m, n in scope.grids:
        try:
            finding = test(m, n)
        except UndecidedError as error:
            undecided.append(f"{m}×{n}: {error}")
            continue
        except CheckError as error:
            finding = Finding(False, str(error))
        if finding.holds:
            held.append((finding.slack, -m * n, f"{m}×{n}: {finding.note}"))
        else:
            failures.setdefault(finding.fault, f"{m}×{n}: {finding.note}")
    verdict, witness = _conclude(failures.values(), undecided, held)
    return Claim(source, name, statement, scope.description, len(scope.grids), verdict, witness)


def _conclude(
    failures: Iterable[str], undecided: list[str], held: list[tuple[Fraction | int, int, str]]
) -> tuple[Verdict, str]:
    if counterexamples := "; ".join(failures):
        return Verdict.REFUTED, counterexamples
    if undecided or not held:
        return Verdict.UNDECIDED, undecided[0] if undecided else "no grid in range"
    return Verdict.HOLDS, min(held)[2]

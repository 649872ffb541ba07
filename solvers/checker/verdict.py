"""What a result establishes.

Its tour must visit every point once and have the stated value. A better tour would use only edges
that are strictly better than that value. So the tour is optimal if these edges hold no tour, and
in the same way no tour beats a bound if the edges strictly better than it hold none.
A window only adds pairs that must be better, so what refutes all tours refutes it too.
"""

from solvers.basics.arguments import of_kind
from solvers.basics.errors import CheckError
from solvers.checker.better_edges import BetterEdges
from solvers.checker.counting import check_counting
from solvers.checker.crowd import check_crowd
from solvers.checker.separator import check_separator
from solvers.checker.subtour import check_subtour
from solvers.checker.tours import worst_score
from solvers.checker.triangle import check_triangle
from solvers.questions.proofs import (
    Certificate,
    Counting,
    Crowd,
    Separator,
    SolverProof,
    Subtour,
    Triangle,
    unknown_kind,
)
from solvers.questions.result import Result


def check(result: Result) -> str:
    """Re-derive what a result establishes, without any search.

    Parameters
    ----------
    result : Result
        As from `solve` or `load_result`. It is judged on the instance that it carries.

    Returns
    -------
    str
        One sentence: whether the tour is optimal, and whether a certificate proves that.

    Raises
    ------
    CheckError
        If the tour, its value or a certificate does not hold.
    InputError
        If it is no `Result`.

    Examples
    --------
    >>> from solvers import Lattice, solve
    >>> check(solve(Lattice((3, 8))))
    'optimal: proved by a separator certificate'

    References
    ----------
    docs/checking.md says why each kind of certificate is sound.
    """
    of_kind(result, Result, "what check takes", "a Result, as from solve or load_result")
    problem = result.problem
    worst = worst_score(problem, result.tour)
    value = problem.measure(worst)
    if value != result.exact_value:
        stated = problem.instance.show(result.exact_value)
        found = problem.instance.show(value)
        raise CheckError(f"the stated value is {stated}, but the tour's value is {found}")
    if problem.beats(value, result.exact_bound):
        raise CheckError("the tour is better than the stated bound")
    if result.proof is None:
        return _check_bound(result)
    if result.exact_bound != value:
        raise CheckError("the result is called optimal, but its bound is not its value")
    if isinstance(result.proof, SolverProof):
        solver = result.proof.by
        return f"tour valid; optimality is reported by the solver {solver}, without a certificate"
    _check_no_tour(BetterEdges(problem, worst), result.proof)
    return f"optimal: proved by a {result.proof.kind} certificate"


def _check_bound(result: Result) -> str:
    certificate = result.bound_proof
    if certificate is None:
        return "tour valid; not proved optimal, and the bound has no certificate"
    bound = result.problem.score_at_most(result.exact_bound)
    _check_no_tour(BetterEdges(result.problem, bound), certificate)
    return f"tour valid; not proved optimal, but the bound is, by a {certificate.kind} certificate"


def _check_no_tour(graph: BetterEdges, certificate: Certificate) -> None:
    match certificate:
        case Separator():
            check_separator(graph, certificate)
        case Counting():
            check_counting(graph, certificate)
        case Subtour():
            check_subtour(graph, certificate)
        case Crowd():
            check_crowd(graph, certificate)
        case Triangle():
            check_triangle(graph, certificate)
        case _:
            unknown_kind(certificate)

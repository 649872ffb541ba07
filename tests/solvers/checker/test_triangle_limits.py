"""The size of a triangle certificate, and what a caller's own object may hold."""

import json
from dataclasses import replace

import pytest

from solvers import CheckError, InputError, Lattice, check, plain_checker, solve
from solvers.basics import limits
from solvers.formats.results.proof import Names
from solvers.formats.results.result import decode_result, result_text
from solvers.plain_checker import NOT_JUDGED, OPTIMAL, judge


@pytest.fixture(scope="module")
def result():
    return solve(Lattice((2, 6)), window=2)


def padded(result, field, entry, count):
    """The result's JSON, with an entry so often that there are `count` weights, or cuts."""
    document = json.loads("".join(result_text(result)))
    proof = document["proof"]
    counted = ["cuts"] if field == "cuts" else ["weights", "cuts", "continuations", "three_cycles"]
    proof[field] += [entry] * (count - sum(len(proof[name]) for name in counted))
    return document


def test_both_checkers_have_the_same_limits():
    assert plain_checker.TRIANGLE_LIMITS == {
        "points": limits.TRIANGLE_MODEL_POINTS,
        "weights": limits.TRIANGLE_WEIGHTS,
        "cuts": limits.TRIANGLE_CUTS,
    }


@pytest.mark.parametrize(
    ("field", "entry", "most", "cause"),
    [
        ("continuations", [[1, 1], [1, 1], 1], 50_000, "50,000 weights"),
        ("cuts", None, 500, "500 cuts"),
    ],
)
def test_too_many_are_refused_before_a_point_is_looked_up(
    monkeypatch, result, field, entry, most, cause
):
    entry = entry or json.loads("".join(result_text(result)))["proof"]["cuts"][0]
    at_the_limit, past_it = (padded(result, field, entry, count) for count in (most, most + 1))
    assert decode_result(at_the_limit).proof.past_limits(12) is None
    assert judge(json.dumps(at_the_limit))[0] != NOT_JUDGED

    monkeypatch.setattr(Names, "points", None)
    monkeypatch.setattr(plain_checker.Problem, "better_than", None)
    with pytest.raises(InputError, match=f"past the limit of {cause}"):
        decode_result(past_it)
    verdict, reason = judge(json.dumps(past_it))
    assert (verdict, cause in reason) == (NOT_JUDGED, True)


@pytest.mark.parametrize(("columns", "is_past"), [(150, False), (151, True)])
def test_too_many_points_are_refused(result, columns, is_past):
    line = solve(Lattice((1, columns)), window=2, gap="100%")
    claim = replace(line, proof=None, bound_proof=result.proof)
    with pytest.raises(CheckError, match="limit of 150 points" if is_past else "proves nothing"):
        check(claim)
    assert ("over 150 points" in judge("".join(result_text(claim)))[1]) == is_past


def with_entry(result, field, entry):
    proof = result.proof
    return replace(result, proof=replace(proof, **{field: (*getattr(proof, field), entry)}))


@pytest.mark.parametrize("sign", [1, -1])
def test_no_weight_can_overflow(result, sign):
    """A point has no edge to itself, so this continuation changes no load."""
    assert "optimal" in check(with_entry(result, "continuations", ((0, 0), sign * 10**9)))
    for weight in 10**9 + 1, 2**64:
        claim = with_entry(result, "continuations", ((0, 0), sign * weight))
        with pytest.raises(CheckError, match="past the limit of 1,000,000,000 for a weight"):
            check(claim)
        assert judge("".join(result_text(claim)))[0] == OPTIMAL  # its integers have no limit


@pytest.mark.parametrize(
    ("field", "entry"),
    [
        ("continuations", ((0, -1), 1)),
        ("continuations", ((0, 12), 1)),
        ("continuations", ((0,), 1)),
        ("continuations", ((0, 0), 0.5)),
        ("three_cycles", ((0, 1), 1)),
    ],
)
def test_an_entry_that_names_no_constraint_is_refused(result, field, entry):
    with pytest.raises(CheckError, match="needs a whole weight on"):
        check(with_entry(result, field, entry))


def test_it_says_nothing_without_a_window(result):
    plain = solve(Lattice((2, 6)))
    with pytest.raises(CheckError, match="needs a window above 1"):
        check(replace(plain, proof=result.proof))

"""Arrays and data frames keep their values and their field names."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from solvers import InputError, Lattice, Matrix, Points, solve

BIG = 2**53


def test_integers_beside_a_column_of_floats_are_not_rounded():
    frame = pd.DataFrame({"x": [BIG, BIG + 1, BIG + 2], "y": [0.0] * 3})
    assert solve(Points(frame)).exact_value == 1
    assert solve(Points(frame.to_records(index=False))).exact_value == 1
    lengths = pd.DataFrame({0: [0, 0, BIG + 1], 1: [BIG + 3, 0, 0], 2: [0.5, 2.0**54, 0]})
    assert solve(Matrix(lengths)).exact_value == BIG + 1


def test_field_names_choose_the_axes():
    frame = pd.DataFrame({"energy": [5, 50, 500], "y": [0, 0, 4], "x": [0, 3, 0]})
    for table in frame, frame.to_records():
        assert Points(table).coordinates == ((0, 0), (3, 0), (0, 4))


def test_a_frames_columns_follow_its_rows():
    frame = pd.DataFrame([[0, 1, 2], [1, 0, 3], [2, 3, 0]], list("abc"), list("abc"))
    assert Matrix(frame[["c", "a", "b"]]).same_as(Matrix(frame))


@pytest.mark.parametrize("kind", [Points, Matrix])
@pytest.mark.parametrize("form", [lambda array: array, list])
def test_masked_entries_are_refused(kind, form):
    with pytest.raises(InputError, match="masked"):
        kind(form(np.ma.masked_equal(np.arange(9).reshape(3, 3), 1)))


def test_a_numpy_integer_is_a_seed():
    assert solve(Lattice((4, 6)), seed=np.int64(3)).tour == solve(Lattice((4, 6)), seed=3).tour


@pytest.mark.parametrize("options", [{"legacy": "1.13"}, {"precision": 2, "floatmode": "fixed"}])
def test_print_options_change_no_value(options):
    small = 0.1234567890123456
    with np.printoptions(**options):
        assert Points(np.array([[small, 0], [1, 0], [2, 0]])).coordinates[0][0] == Fraction(
            str(small)
        )
        assert solve(Matrix(np.full((3, 3), small))).exact_value == Fraction(str(small))

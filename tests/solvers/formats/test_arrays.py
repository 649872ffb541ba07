"""Arrays and data frames keep their values and their field names."""

from collections import namedtuple
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import xarray as xr

from solvers import InputError, Lattice, Matrix, Points, from_networkx, load_instance, solve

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


POINTS = [(0, 0), (3, 0), (3, 4), (0, 4), (6, 8)]
LENGTHS = np.array([[0, 20, 90, 40], [20, 0, 60, 70], [90, 60, 0, 30], [40, 70, 30, 0]])
SPOTS = pd.DataFrame({"power": [200, 150, 180, 220, 160]}).join(
    pd.DataFrame(POINTS, None, ["x", "y"])
)
NAMED_LENGTHS = pd.DataFrame(LENGTHS, list("abcd"), list("abcd"))
SHUFFLED_LENGTHS = NAMED_LENGTHS[list("cadb")]
Spot = namedtuple("Spot", ["power", "x", "y"])


@pytest.mark.parametrize(
    "container",
    [
        {(0, i): point for i, point in enumerate(POINTS)},
        dict(zip("abcde", np.array(POINTS), strict=True)),
        {"power": [5, 50, 500, 5, 1], "x": [x for x, _ in POINTS], "y": [y for _, y in POINTS]},
        [{"y": y, "x": x, "power": 100 * x} for x, y in POINTS],
        [Spot(100 * x, x, y) for x, y in POINTS],
        pd.Series(POINTS),
        iter(POINTS),
        xr.DataArray(SPOTS),
        xr.DataArray(SPOTS, dims=["rows", "columns"]),
        list(xr.DataArray(SPOTS)),
        SPOTS.to_xarray().set_coords(["x", "y"]),
        [row for _, row in SPOTS.iterrows()],
        (row for _, row in SPOTS.iterrows()),
        dict(SPOTS.iterrows()),
        dict(SPOTS.items()),
        nx.empty_graph(POINTS).nodes,
    ],
    ids=lambda container: type(container).__name__,
)
def test_containers_of_points(container, caplog):
    assert (list(Points(container).coordinates), caplog.text) == (POINTS, "")


def test_keys_are_the_points_only_if_the_values_cannot_be(caplog):
    assert list(Points(dict.fromkeys(POINTS, 7)).coordinates) == POINTS
    assert "the keys were taken" in caplog.text


def notices(caplog, make):
    caplog.clear()
    instance = make()
    return instance, [
        message.split(": ", 1)[1].replace("line 1: ", "") for message in caplog.messages
    ]


def test_a_frame_gets_the_notice_of_its_file(folder, caplog):
    frame = pd.DataFrame(POINTS, columns=["east", "north"]).assign(dwell=[1, 35, 2, 9, 5])
    frame.to_csv("f", index=False)
    points, said = notices(caplog, lambda: Points(frame))
    assert len(points.coordinates[0]) == 3
    assert "east, north, dwell" in said[0]
    assert notices(caplog, lambda: load_instance("f", read="points"))[1] == said
    chosen, said = notices(caplog, lambda: Points(frame, columns=["east", "north"]))
    assert (list(chosen.coordinates), said) == (POINTS, [])


def test_a_triangle_of_zeros_gets_the_notice_of_its_file(folder, caplog):
    np.savetxt("f", np.tril(LENGTHS))
    matrix, said = notices(caplog, lambda: Matrix(np.tril(LENGTHS)))
    assert matrix.directed
    assert "one triangle is all zero" in said[0]
    assert notices(caplog, lambda: load_instance("f"))[1] == said
    arcs = nx.DiGraph((a, b, {"weight": w}) for (a, b), w in np.ndenumerate(np.tril(LENGTHS)))
    assert notices(caplog, lambda: from_networkx(arcs))[1] == said


@pytest.mark.parametrize(
    "make",
    [
        lambda: Matrix(np.tril(LENGTHS), symmetric=True),
        lambda: Matrix(LENGTHS.astype("timedelta64[ns]")),
        lambda: Matrix(np.where(np.tri(4), LENGTHS, np.nan)),
        lambda: Matrix([row[: i + 1] for i, row in enumerate(LENGTHS)]),
        lambda: Matrix(pd.DataFrame(LENGTHS, list("abcd"), list("abcd")).to_dict()),
        lambda: Matrix(xr.DataArray(SHUFFLED_LENGTHS)),
        lambda: Matrix([row for _, row in SHUFFLED_LENGTHS.iterrows()]),
        lambda: Matrix(dict(SHUFFLED_LENGTHS.iterrows())),
    ],
)
def test_containers_of_lengths(make, caplog):
    assert (make().same_as(Matrix(LENGTHS)), caplog.text) == (True, "")


def test_a_graph_gets_the_notice_of_its_edge_list(folder, caplog):
    graph = nx.from_numpy_array(LENGTHS)
    nx.set_edge_attributes(graph, 2, "lanes")
    nx.write_edgelist(graph, "f")
    matrix, said = notices(caplog, lambda: from_networkx(graph))
    assert solve(matrix).value == 40
    assert "lanes left out" in said[0]
    assert notices(caplog, lambda: load_instance("f"))[1] == said
    assert notices(caplog, lambda: from_networkx(graph, weight="weight"))[1] == []


class Sparse:
    """Like SciPy's sparse arrays, which the workbench does not depend on."""

    shape, ndim = (4, 4), 2

    def __len__(self):
        raise TypeError("sparse array length is ambiguous")

    def toarray(self):
        return LENGTHS


@pytest.mark.parametrize("take", [Points, Matrix, from_networkx])
@pytest.mark.parametrize(
    "container",
    [
        LENGTHS.astype("datetime64[D]"),
        *(None, 7, "0 1", b"123", [], {}, [1, 2], [[]], [[], [], []], [{1, 2}] * 3, {"a": 1}),
        *(object(), Sparse(), np.float64(1), np.zeros(2), np.zeros((3, 3, 3)), np.zeros((0, 0))),
        *(np.ones((3, 3), complex), np.ones((3, 3), bool), [[[1]] * 3] * 3, [[10**5000] * 3] * 3),
        *(pd.DataFrame(), pd.Series(list("abc")), nx.Graph(), nx.path_graph(3), nx.MultiGraph()),
    ],
    ids=lambda container: type(container).__name__,
)
def test_other_containers_raise_nothing_but_input_errors(take, container):
    with pytest.raises(InputError):
        take(container)


def test_statistics_in_a_frames_index_get_a_notice(caplog):
    Points(pd.concat([SPOTS, SPOTS.describe()]))
    assert "items 6-13 (count, mean, std" in caplog.text


def test_rows_that_are_named_as_axes_get_a_notice(caplog):
    Points(pd.DataFrame(LENGTHS[:3, 1:], index=["x", "y", "z"]))
    assert "points lie in columns" in caplog.text


def test_a_number_beside_texts_takes_no_part_in_their_decimal_mark():
    assert Points([(1.234, "2,5"), (0, 0), (1, 1)]).coordinates[0] == (Fraction("1.234"), 2.5)


@pytest.mark.parametrize(
    ("make", "hint"),
    [
        (lambda: Points(tuple(zip(*POINTS, strict=True))), "points lie in columns"),
        (lambda: Matrix(LENGTHS[np.triu_indices(4, 1)]), "squareform"),
    ],
)
def test_a_refusal_says_how_to_turn_the_numbers(make, hint):
    with pytest.raises(InputError, match=hint):
        make()

import gzip
import math
import pickle
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest

from solvers import InputError, load_instance, solve


def load(folder, text, name="t.tsp"):
    data = text.encode()
    (folder / name).write_bytes(gzip.compress(data) if name.endswith(".gz") else data)
    return load_instance(name)


def nodes(metric, points, dimension=None):
    lines = "".join(f"{i} {' '.join(map(str, p))}\n" for i, p in enumerate(points, 1))
    return (
        f"NAME: t\nTYPE: TSP\nDIMENSION: {dimension or len(points)}\n"
        f"EDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n{lines}EOF\n"
    )


def explicit(layout, numbers, kind="TSP", dimension=4):
    return (
        f"TYPE: {kind}\nDIMENSION: {dimension}\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
        f"EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}\n"
    )


def length(instance, a, b):
    return instance.measure(int(instance.weights(np.array([a]), np.array([b]))[0]))


@pytest.mark.parametrize(
    ("metric", "point", "expected"),
    [
        ("EUC_2D", (1.5, 2), 3),  # 2.5 rounds up, not to even
        ("EUC_2D", (1, 1), 1),
        ("EUC_3D", (2, 3, -6), 7),
        ("MAN_2D", (1.3, -1.3), 3),
        ("MAN_3D", (1, 2, 3.4), 6),
        ("MAX_2D", (2.5, -2), 3),
        ("MAX_3D", (1, 2, -7.2), 7),
        ("CEIL_2D", (1, 1), 2),
        ("CEIL_2D", (3, 4), 5),
        ("ATT", (10, 30), 10),
        ("ATT", (10, 0), 4),
        ("GEO", (0, 90), int(6378.388 * 3.141592 / 2 + 1)),
        ("GEO", (-10.30, 0), int(6378.388 * math.radians(10.5) + 1)),  # degrees and minutes
        ("GEO", (0.59, 0), int(6378.388 * math.radians(59 / 60) + 1)),
        ("XRAY1", (350, 2, 3), 1000),
        ("XRAY2", (5, 9, 2.3), 600),
    ],
)
def test_distance_functions(folder, metric, point, expected):
    origin = (0,) * len(point)
    instance = load(folder, nodes(metric, [origin, point, origin]))
    instance = pickle.loads(pickle.dumps(instance))  # as on its way to a worker
    assert length(instance, 0, 1) == length(instance, 1, 2) == expected <= instance.ceiling


@pytest.mark.parametrize(
    ("layout", "numbers"),
    [
        ("FULL_MATRIX", "0 12 13 14 12 0\n23 24 13 23 0 34 14 24 34 0"),
        ("UPPER_ROW", "12 13 14 23 24 34"),
        ("LOWER_ROW", "12 13 23 14 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34.0"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
    ],
)
def test_matrix_formats(folder, layout, numbers):
    drawn = "DISPLAY_DATA_SECTION\n1 0 0\n2 0 1\n3 1 0\n4 1 1\n"
    instance = load(folder, explicit(layout, numbers) + drawn)
    for a in range(4):
        for b in range(a + 1, 4):
            assert length(instance, a, b) == length(instance, b, a) == 10 * a + b + 11
    assert instance.positions().tolist() == [[0, 0], [0, 1], [1, 0], [1, 1]]


def test_asymmetric_with_a_filler_on_the_diagonal(folder):
    text = explicit("FULL_MATRIX", "99999 7 1\n2 99999 8\n9 3 99999", "ATSP", 3)
    instance = load(folder, text, "t.atsp.gz")
    assert (solve(instance).value, solve(instance, objective="bottleneck").value) == (7, 3)


QUIRKS = """\
NAME : quirks
COMMENT : one: two
COMMENT: three
TYPE:\tTSP (by nobody)\x20
DIMENSION : 4
edge_weight_type : euc_2d
NODE_COORD_SECTION
 0010\t0 0
 0020 3.0e+01 -4.0E1

 0007 0 0
 0001 -30 40
  EOF
"""


def test_quirks_of_real_files_and_tours_in_and_out(mstsp, folder):
    instance = load(folder, QUIRKS)
    assert (instance.name, instance.ids, length(instance, 1, 3)) == ("quirks", (10, 20, 7, 1), 100)
    assert mstsp("solve t.tsp -o t.tour -o t.csv").status == 0
    (folder / "own.tour").write_text("TOUR_SECTION\n10 20\n7 1 -1\n-1\n")
    for tour in "t.tour", "t.csv", "own.tour":
        assert "value          50\n" in mstsp(f"check t.tsp --tour {tour}").out


SQUARE = [(0, 0), (0, 1), (1, 0), (1, 1)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (nodes("EUC_2D", SQUARE, 5), "only 4 nodes"),
        (nodes("EUC_2D", SQUARE, 3), "line 9: more nodes"),
        (nodes("EUC_2D", SQUARE, 10**12), "past the limit"),
        (nodes("EUC_2D", SQUARE, "many"), "not a number of points"),
        (nodes("EUC_3D", SQUARE), "line 6: expected an id and 3"),
        (nodes("SPECIAL", SQUARE), "no defined distance"),
        (nodes("EUC_2D", [*SQUARE, ("nan", 1)]), "line 10: 'nan'"),
        (nodes("EUC_2D", [*SQUARE, ("1e300", 1)]), "finite and within"),
        (nodes("EUC_2D", SQUARE).replace("\n2 ", "\n1 "), "line 7: node 1 is given twice"),
        (nodes("EUC_2D", SQUARE).replace("TSP", "CVRP"), "CVRP"),
        (nodes("EUC_2D", SQUARE).replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"), "FIXED_EDGES"),
        (nodes("EUC_2D", SQUARE).replace("DIMENSION: 4\n", ""), "DIMENSION is missing"),
        (explicit("UPPER_ROW", "1 2 3", dimension=2999), "only 3"),
        (explicit("UPPER_ROW", "1 2 3 4 5 6 7"), "line 6: more than"),
        (explicit("UPPER_ROW", "1 2 3 4 5 6", "ATSP"), "no matrix format"),
        (explicit("FULL_MATRIX", "0 1 2 3 0 4 5 6 0", dimension=3), "not symmetric"),
        ("TYPE: TOUR\nTOUR_SECTION\n1 2 3\n-1", "TOUR"),
    ],
)
def test_refusals(folder, text, cause):
    with pytest.raises(InputError, match=cause):
        load(folder, text)


def test_geom_is_the_great_circle_in_whole_metres(folder):
    places = [(52.52, 13.405), (-33.8688, 151.2093), (0, 0), (0, 90), (89.9, -179.5)]
    instance = load(folder, nodes("GEOM", places))
    for a, b in zip(*np.triu_indices(len(places), 1), strict=True):
        (f, g), (h, k) = (map(math.radians, places[point]) for point in (a, b))
        haversine = math.sin((f - h) / 2) ** 2
        haversine += math.cos(f) * math.cos(h) * math.sin((g - k) / 2) ** 2
        metres = 2 * 6378388 * math.asin(math.sqrt(haversine))
        assert length(instance, a, b) == length(instance, b, a) == int(metres + 1)


@pytest.mark.parametrize("kind", ["HCP", "CVRP", "SOP"])
def test_other_problems_are_refused_by_name_under_any_ending(folder, kind):
    text = nodes("EUC_2D", [(0, 0), (3, 0), (0, 4)]).replace("TYPE: TSP", f"TYPE: {kind}")
    with pytest.raises(InputError, match=kind):
        load(folder, text, "t.txt")


@pytest.mark.parametrize("weight", ["123.45", "0.12345678901234567891", "1e-3", "9" * 25])
def test_decimal_weights_are_exact(folder, weight):
    instance = load(folder, explicit("UPPER_ROW", f"1 2.5 {weight} 4 9007199254740993 6"))
    assert length(instance, 0, 3) == Fraction(weight)
    assert length(instance, 1, 3) == 2**53 + 1


@pytest.mark.parametrize("head", [explicit("UPPER_ROW", ""), nodes("EUC_2D", [], 5)[:-4], "x,y\n"])
def test_an_endless_line_is_refused_without_being_split(folder, head):
    text = head + ("1," if head == "x,y\n" else "10 ") * 2_000_000
    (folder / "t").write_text(text)
    tracemalloc.start()
    with pytest.raises(InputError):
        load_instance("t")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20 * 2**20 + 3 * len(text)

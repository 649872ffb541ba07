"""Forged results, each false in just one way, and true ones that only just hold.

Both checkers must tell them apart. A condition that is dropped from either fails a case here.
"""

import json
from itertools import combinations, permutations

import numpy as np
import pytest

from solvers import CheckError, InputError, Points, check, plain_checker, score
from solvers.checker import boxes
from solvers.checker.better_edges import BetterEdges
from solvers.formats.json_text import parse_json
from solvers.formats.results.result import decode_result
from solvers.instances.tsplib_metrics import METRICS, TsplibPoints
from solvers.plain_checker import BOUNDED, FALSE, NOT_JUDGED, OPTIMAL, judge
from solvers.questions.problem import Problem
from solvers.questions.question import Objective

from truth import best_within_window


def claim(instance, tour, length, proof, **fields):
    """A result that calls a tour optimal."""
    return {
        "format": 2,
        "objective": "scatter",
        "path": False,
        "status": "optimal",
        "value": length,
        "bound": length,
        "solver": {"name": "forger", "version": "1"},
        "proof": proof,
        "instance": instance,
        "tour": tour,
        **fields,
    }


def as_bound(result, **fields):
    return result | {"status": "feasible", "proof": None, "bound_proof": result["proof"], **fields}


def matrix(lengths):
    ids = list(range(1, len(lengths) + 1))
    return {"kind": "matrix", "name": "m", "ids": ids, "lengths": lengths, "positions": None}


def no_tour_in(size, edges, proof, **fields):
    """The claim that these edges hold no tour. 12 is an edge, and "12" one from 1 to 2 alone."""
    lengths = np.zeros((size, size), int)
    for edge in edges:
        a, b = (int(digit) - 1 for digit in str(edge))
        lengths[a, b] = 1
        lengths[b, a] |= isinstance(edge, int)
    a, b = next((a, b) for a, b in combinations(range(size), 2) if not lengths[a, b])
    start, end = fields.get("start"), fields.get("end")
    tour = [a + 1, b + 1, *(p + 1 for p in range(size) if p not in (a, b))]
    tour.sort(key=lambda point: (point != start, point == end))
    if start or end:
        fields = {"format": 3, "path": True, "start": None, "end": None} | fields
    return claim(matrix(lengths.tolist()), tour, 0, proof, **fields)


def separator(*points):
    return {"kind": "separator", "points": list(points)}


def counting(needy, hubs=()):
    return {"kind": "counting", "S": list(needy), "U": list(hubs)}


def crowd(*points):
    return {"kind": "crowd", "points": list(points)}


def spread(size, points, *, window=2, but=(), **fields):
    """The claim that a crowd shows no order to have a length above 0. Only its pairs have 0."""
    lengths = np.ones((size, size), int)
    near = [point - 1 for point in points if point]
    lengths[np.ix_(near, near)] = lengths[0, 1] = lengths[1, 0] = 0
    for a, b in but:
        lengths[a - 1, b - 1] = 1
    fields = {"format": 4, "window": window} | fields
    return claim(matrix(lengths.tolist()), list(range(1, size + 1)), 0, crowd(*points), **fields)


def subtour(*nodes):
    return {"kind": "subtour", "nodes": list(nodes)}


def leaf(weights=(), cuts=(), entering=()):
    cuts = [{"points": points, "weight": weight} for points, weight in cuts]
    return {"weights": list(weights), "cuts": cuts} | ({"entering": entering} if entering else {})


def branch(a, b):
    return {"branch": [a, b]}


def triangle(weights=(), cuts=(), continuations=(), three_cycles=()):
    return {"kind": "triangle", **leaf(weights, cuts)} | {
        "continuations": list(continuations),
        "three_cycles": list(three_cycles),
    }


def no_order_in(size, edges, proof, **fields):
    """The claim that no order has only these edges between points within two steps."""
    return no_tour_in(size, edges, proof, **{"format": 5, "window": 2} | fields)


def at_point(point, neighbours, **more):
    """The point needs two edges, and each of them a triple with the point in its middle."""
    return triangle([[point, 1]], continuations=[[other, point, 1] for other in neighbours], **more)


def two_would_be_at(added):
    """On the ring 1, 3, 2, 4, a point has a triple only beside the point that closes the path."""
    along_the_ring = [[a, b, 1] for a, b in [(1, 3), (2, 3), (3, 2), (4, 2), (2, 4), (1, 4)]]
    from_added = [[added, point, -1] for point in (2, 3, 4)]
    weights = [[2, 1], [3, 1], [4, 1], [added, -2]]
    return triangle(weights, continuations=along_the_ring + from_added)


def within(result, **fields):
    return result | {"instance": result["instance"] | fields}


# Its three tours have the values 2, 2 and 4. Point 1 has just one edge longer than 4.
FOUR = matrix([[0, 2, 9, 4], [2, 0, 6, 7], [9, 6, 0, 3], [4, 7, 3, 0]])
BEST = claim(FOUR, [1, 3, 2, 4], 4, separator(3))
POOR = as_bound(BEST, tour=[1, 2, 3, 4], value=2)
FIXED = claim(FOUR, [1, 3, 2, 4], 6, separator(1), format=3, path=True, start=1, end=4)
LATTICE = {"kind": "lattice", "shape": [2, 2], "pitch": ["1", "1"]}
ROUND = [[1, 1], [1, 2], [2, 2], [2, 1]]
SQUARE = claim(LATTICE, ROUND, 1, separator(), value_squared=1, bound_squared=1)
CORNERS = [[0, 0], [3, 0], [0, 4]]
POINTS = {"kind": "points", "name": "p", "coordinates": CORNERS}
TRIANGLE = claim(
    POINTS, [1, 2, 3], 3, separator(3), value_squared_exact="9", bound_squared_exact="9"
)
TSPLIB = {
    "kind": "tsplib",
    "name": "t",
    "ids": [1, 2, 3],
    "metric": "MAX_2D",
    "coordinates": CORNERS,
}
ROUNDED = claim(TSPLIB, [1, 2, 3], 3, separator(3))

RING = [13, 32, 24, 41]  # a tour, so whatever refutes it is false
ONE_WAY_RING = ["13", "32", "24", "41"]
LINE = [13, 32, 24]  # a path from 1 to 4
ONE_WAY_LINE = ["13", "32", "24"]
STAR = [13, 23, 43]
BOW_TIE = [13, 35, 51, 25, 54, 42]
TRIANGLES = [13, 35, 51, 24, 46, 62]
ODD_ONES = [([1, 3, 5], 1)]
ALL = [1, 2, 3, 4]
AT_1 = leaf([[1, 1]])

ROUND_THE_END = claim(FOUR, [1, 3, 4, 2], 2, crowd(1, 2), format=4, window=2)

# Each of these holds just one order under the window 2, so whatever refutes that is false.
WIDE_RING = [13, 35, 52, 24, 46, 61, 15, 32, 54, 26, 41, 63]  # 1, 3, 5, 2, 4, 6 and back
WIDE_LINE = [13, 35, 52, 24, 15, 32, 54]  # from 1 over 3, 5 and 2 to 4
AROUND_1 = [3, 4, 5, 6]
WITH_ONE_TRIPLE = [*TRIANGLES, 14, 36, 52]  # a prism: each point lies in a single triangle
# The two triples at 3 and 5 must both be used, and then close the triangle 1, 3, 5.
NO_SMALL_CYCLE = triangle(
    [[3, 1], [5, 1]],
    continuations=[[1, 3, 1], [5, 3, 1], [6, 3, 1], [1, 5, 1], [3, 5, 2], [2, 5, 1], [5, 3, 1]],
    three_cycles=[[3, 5, 1, 2]],
)
AFTER, BEFORE = {"added": "after"}, {"added": "before"}
TO_THE_END = triangle([[AFTER, 1]], continuations=[[AFTER, 4, 1]])

TRUE = {
    "no triple at a point": no_order_in(4, RING, at_point(1, [3, 4])),
    "no triple under a wider window": no_order_in(4, RING, at_point(1, [3, 4]), window=3),
    "no triple as a bound": as_bound(no_order_in(4, RING, at_point(1, [3, 4]))),
    "a cycle of three": no_order_in(6, WITH_ONE_TRIPLE, NO_SMALL_CYCLE),
    "a cut among triangles": no_order_in(6, [*TRIANGLES, 14], triangle(cuts=ODD_ONES)),
    "a continuation twice": no_order_in(
        4, STAR, triangle([[3, 3]], continuations=[[1, 3, 1], [2, 3, 1], [4, 3, 1]] * 2)
    ),
    "a continuation of no edge": no_order_in(4, RING, at_point(1, [2, 3, 4, 1])),
    "no triple on a path": no_order_in(
        4, STAR, triangle([[1, 1], [2, 1], [4, 1], [3, -1], [None, -1]]), path=True
    ),
    "no triple after the start": no_order_in(4, RING, two_would_be_at(AFTER), start=1),
    "no triple before the end": no_order_in(4, RING, two_would_be_at(BEFORE), end=1),
    "no triple between fixed ends": no_order_in(4, LINE, at_point(3, [1, 2]), start=1, end=4),
    "no way back to an added point": no_order_in(4, [13, 32], TO_THE_END, end=4),
    "no triple among three points": no_order_in(3, [13, 32], at_point(3, [1, 2])),
    "a crowd of 3 in a tour of 8": spread(8, [1, 2, 3]),
    "a crowd of 4 in a path of 9": spread(9, [1, 2, 3, 4], path=True),
    "a crowd between fixed ends": spread(6, [1, 2, 3], path=True, start=1, end=6),
    "a crowd of 2 under a wide window": spread(5, [1, 2], window=100),
    "a crowd as a bound": as_bound(spread(8, [1, 2, 3])),
    "a pair round the end": ROUND_THE_END,
    "a pair two steps round the end": spread(5, [1, 2]) | {"tour": [3, 1, 4, 5, 2]},
    "a separator under a window": no_tour_in(4, STAR, separator(3), format=4, window=2),
    "the best tour": BEST,
    "a bound": POOR,
    "a bound between two lengths": POOR | {"bound": 5.5},
    "a bound that is the value": as_bound(BEST),
    "a length with its exact figure": BEST | {"value_exact": "4"},
    "bottleneck": claim(FOUR, [1, 2, 3, 4], 6, separator(4), objective="bottleneck"),
    "fixed ends": FIXED,
    "a lattice": SQUARE,
    "points": TRIANGLE,
    "TSPLIB": ROUNDED,
    "a length of 0": claim(POINTS | {"coordinates": [[1, 1]] * 3}, [1, 2, 3], 0, separator())
    | {"value_squared_exact": "0", "bound_squared_exact": "0"},
    "two components": no_tour_in(6, TRIANGLES, separator()),
    "a cut vertex": no_tour_in(5, BOW_TIE, separator(5)),
    "a point twice in a separator": no_tour_in(5, BOW_TIE, separator(5, 5)),
    "no way out": no_tour_in(4, ["32", "24", "43", "41"], separator()),
    "no way in": no_tour_in(4, ["32", "24", "43", "13"], separator()),
    "a cut vertex with directions": no_tour_in(5, list(map(str, BOW_TIE)), separator(5)),
    "no path in a star": no_tour_in(4, STAR, separator(3), path=True),
    "no path from the middle": no_tour_in(4, LINE, separator(3, {"added": "after"}), start=3),
    "no path to the middle": no_tour_in(4, LINE, separator(3, {"added": "before"}), end=3),
    "no way back to the start": no_tour_in(4, ONE_WAY_LINE, counting([4]), start=3, end=1),
    "fixed ends among points": TRIANGLE
    | {"format": 3, "path": True, "start": 1, "end": 3, "proof": separator(3)},
    "lengths that no decimal holds": claim(
        matrix([[0, "1/3", 1], ["1/3", 0, 1.5], [1, 1.5, 0]]), [1, 2, 3], 1 / 3, separator(3)
    )
    | {"value_exact": "1/3", "bound_exact": "1/3"},
    "one edge too few": no_tour_in(4, LINE, counting([1])),
    "a hub": no_tour_in(5, [14, 15, 24, 25, 34, 35], counting([1, 2, 3], [4, 5])),
    "no successor": no_tour_in(4, ["32", "24", "41"], counting([1])),
    "three ends": no_tour_in(4, STAR, counting([1, 2, 4], [3]), path=True),
    "a lone point on a path": no_tour_in(4, [32, 24], counting([1]), path=True),
    "two lone points": no_tour_in(4, [34], counting([1, 2]), path=True),
    "two without a successor": no_tour_in(4, ["31", "42"], counting([1, 2]), path=True),
    "a cut": no_tour_in(6, TRIANGLES, subtour(leaf(cuts=ODD_ONES))),
    "a cut that one edge leaves": no_tour_in(6, [*TRIANGLES, 14], subtour(leaf(cuts=ODD_ONES))),
    "a cut that is only entered": no_tour_in(6, [*TRIANGLES, "41"], subtour(leaf(cuts=ODD_ONES))),
    "a point that is not entered": no_tour_in(4, ["13", "32"], subtour(leaf(entering=[[1, 1]]))),
    "a branch": no_tour_in(4, LINE, subtour(branch(3, 1), AT_1, AT_1)),
    "a branch on no edge": no_tour_in(4, [32], subtour(branch(1, 3), AT_1, AT_1)),
    "a branch each way": no_tour_in(4, ["32"], subtour(branch(2, 4), branch(4, 2), *[AT_1] * 3)),
    "a branch on a negative load": no_tour_in(
        4, LINE, subtour(branch(2, 4), *[leaf([[1, 1], [2, 0]])] * 2)
    ),
}

FORGED = {
    "triples without a window": no_tour_in(4, RING, at_point(1, [3, 4])),
    "the window 1 in format 5": no_order_in(4, RING, at_point(1, [3, 4]), window=1),
    "a triangle certificate in format 4": no_order_in(4, RING, at_point(1, [3, 4]), format=4),
    "no weights": no_order_in(6, WIDE_RING, triangle()),
    "an edge that keeps its load": no_order_in(6, WIDE_RING, triangle([[1, 1]])),
    "a triple that keeps its load": no_order_in(6, WIDE_RING, at_point(1, AROUND_1)),
    "just enough load on a triple": no_order_in(5, WIDE_LINE, at_point(1, [3, 5]), path=True),
    "a continuation at the other end": no_order_in(
        6, WIDE_RING, triangle([[1, 1]], continuations=[[1, other, 1] for other in AROUND_1])
    ),
    "a negative load on an edge": no_order_in(6, WIDE_RING, triangle(continuations=[[1, 3, 1]])),
    "a negative load on a triple": no_order_in(6, WIDE_RING, triangle(continuations=[[1, 3, -1]])),
    "a three-cycle that only relieves": no_order_in(
        6,
        WIDE_RING,
        at_point(1, AROUND_1, three_cycles=[[1, a, c, 2] for a in (3, 4) for c in (5, 6)]),
    ),
    "a three-cycle of weight -1": no_order_in(
        6, WIDE_RING, triangle([[1, 1]], three_cycles=[[1, other, 2, -1] for other in AROUND_1])
    ),
    "a three-cycle of weight 0": no_order_in(
        4, RING, at_point(1, [3, 4], three_cycles=[[1, 2, 3, 0]])
    ),
    "a three-cycle in a tour of three": no_order_in(
        3, [13, 32], at_point(3, [1, 2], three_cycles=[[1, 2, 3, 1]])
    ),
    "a cut of weight -1 among triples": no_order_in(
        4, RING, at_point(1, [3, 4], cuts=[([2], -1)]) | {"weights": [[1, 1], [2, 2]]}
    ),
    "a cut of all points among triples": no_order_in(4, RING, at_point(1, [3, 4], cuts=[(ALL, 1)])),
    "half a continuation": no_order_in(4, RING, triangle([[1, 1]], continuations=[[3, 1, 1.5]])),
    "a continuation that is true": no_order_in(
        4, RING, triangle([[1, 1]], continuations=[[3, 1, True]])
    ),
    "half a three-cycle": no_order_in(4, RING, at_point(1, [3, 4], three_cycles=[[1, 2, 3, 0.5]])),
    "a continuation of three points": no_order_in(
        4, RING, triangle([[1, 1]], continuations=[[3, 1, 4, 1]])
    ),
    "a three-cycle of two points": no_order_in(
        4, RING, at_point(1, [3, 4], three_cycles=[[1, 2, 1]])
    ),
    "a continuation from a stranger": no_order_in(4, RING, at_point(1, [3, 4, 9])),
    "a triple from a free end": no_order_in(5, WIDE_LINE, at_point(1, [3, 5, None]), path=True),
    "a triple across free ends": no_order_in(5, WIDE_LINE, at_point(None, range(1, 6)), path=True),
    "a triple from the start": no_order_in(5, WIDE_LINE, at_point(1, [3, 5, BEFORE]), start=1),
    "a triple to the end": no_order_in(5, WIDE_LINE, at_point(4, [2, 5, AFTER]), end=4),
    "the last two points": no_order_in(5, WIDE_LINE, TO_THE_END, end=4),
    "a triple across fixed ends": no_order_in(
        5, WIDE_LINE, at_point(AFTER, [4, BEFORE]), start=1, end=4
    ),
    "a crowd of 3 in a tour of 9": spread(9, [1, 2, 3]),
    "a crowd of 3 in a path of 7": spread(7, [1, 2, 3], path=True),
    "a crowd of 1 under a wide window": spread(5, [1], window=100),
    "a crowd with a point twice": spread(8, [1, 2, 2]),
    "a crowd with an added point": spread(6, [1, 2, None], path=True),
    "a crowd with a better edge": spread(8, [1, 2, 3], but=[(2, 3), (3, 2)]),
    "a crowd for a wider window": spread(9, [1, 2, 3], window=3) | {"window": 2},
    "a window in format 3": spread(6, [1, 2, 3], path=True, start=1, end=6, format=3),
    "the window 1 in format 4": spread(5, [1, 2, 3], window=1),
    "a window past the limit": spread(5, [1, 2], window=101),
    "a window as text": spread(5, [1, 2], window="2"),
    "a directed window": spread(8, [1, 2, 3])
    | {"instance": spread(8, [1, 2, 3, 4], but=[(1, 4)])["instance"]},
    "a bottleneck window": ROUND_THE_END | {"objective": "bottleneck", "value": 9, "bound": 9},
    "the value of consecutive points": BEST | {"format": 4, "window": 2},
    "a value that stops at the end": as_bound(BEST, format=4, window=2, tour=[1, 3, 4, 2], value=3),
    "a value that is not the tour's": as_bound(BEST, tour=[1, 2, 3, 4]),
    "an optimum below its bound": BEST | {"tour": [1, 2, 3, 4], "value": 2},
    "a tour above its bound": BEST | {"status": "feasible", "proof": None, "bound": 3},
    "a bound that is too low": POOR | {"bound": 3.5},
    "optimal without a proof": POOR | {"status": "optimal"},
    "feasible with a proof": BEST | {"status": "feasible"},
    "a point twice": claim(FOUR, [1, 3, 1, 3], 9, separator()),
    "a point more": claim(FOUR, [1, 3, 2, 4, 1, 3], 4, separator(3)),
    "a point less": claim(FOUR, [3, 2, 4], 3, separator(3)) | {"status": "feasible", "proof": None},
    "a stranger": BEST | {"proof": separator(3, 9)},
    "the added point in a closed tour": BEST | {"proof": separator(3, None)},
    "another start": FIXED | {"start": 2},
    "another end": FIXED | {"end": 2},
    "fixed ends in format 2": FIXED | {"format": 2},
    "fixed ends of a closed tour": BEST | {"format": 3, "start": 1, "end": 4},
    "a negative bound": as_bound(SQUARE, bound=-1),
    "two exact bounds": as_bound(SQUARE, bound_squared_exact="1", bound_squared=0),
    "two exact bounds on points": as_bound(TRIANGLE, bound_squared=1),
    "a value that is not rounded": SQUARE | {"value": 1.000000000001},
    "an exact figure that differs": BEST | {"value": 5, "value_exact": "4"},
    "no exact figure": {name: field for name, field in SQUARE.items() if name != "value_squared"},
    "a side without its pitch": within(SQUARE, pitch=["1"])
    | {"status": "feasible", "proof": None}
    | {"value": 0, "value_squared": 0},
    "an id twice": within(claim(FOUR, [1, 3, 2, 4], 4, separator(3)), ids=[1, 2, 3, 3]),
    "two points": claim(matrix([[0, 1], [1, 0]]), [1, 2], 1, separator()),
    "a ragged matrix": within(BEST, lengths=[[*row, 1] for row in FOUR["lengths"]]),
    "a row more": within(BEST, lengths=[*FOUR["lengths"], [1] * 4]),
    "a length that is none": within(BEST, lengths=[[0, np.nan, 9, 4], *FOUR["lengths"][1:]]),
    "a coordinate more": within(TRIANGLE, coordinates=[[0, 0], [3, 0], [0, 4, 0]]),
    "a coordinate less": within(TRIANGLE, coordinates=[[0, 0], [3, 0, 0], [0, 4, 0]]),
    "a place without an id": within(ROUNDED, coordinates=[*CORNERS, [9, 9]]),
    "a place that is none": within(ROUNDED, coordinates=[[0, np.nan], [3, 0], [4, 4]]),
    "an empty separator": no_tour_in(4, RING, separator()),
    "as many pieces as points": no_tour_in(4, RING, separator(1, 2)),
    "a one-way ring": no_tour_in(4, ONE_WAY_RING, separator()),
    "a one-way ring without a point": no_tour_in(4, ONE_WAY_RING, separator(2)),
    "a separator against a path": no_tour_in(4, LINE, separator(3), path=True),
    "a separator against a one-way path": no_tour_in(4, ONE_WAY_LINE, separator(), path=True),
    "a separator against a start": no_tour_in(4, LINE, separator(3), start=1),
    "a separator against an end": no_tour_in(4, ONE_WAY_LINE, separator(), end=4),
    "a separator against both ends": no_tour_in(4, LINE, separator(3), start=1, end=4),
    "just enough edges": no_tour_in(4, RING, counting([1])),
    "just enough hubs": no_tour_in(4, RING, counting([1, 2], [3, 4])),
    "a needy point twice": no_tour_in(4, RING, counting([1, 2, 2], [3, 4])),
    "just enough successors": no_tour_in(4, ONE_WAY_RING, counting([1])),
    "counting against a path": no_tour_in(4, LINE, counting([1, 4]), path=True),
    "counting against one end": no_tour_in(4, LINE, counting([1]), path=True),
    "counting against a start": no_tour_in(4, LINE, counting([1]), start=1),
    "counting against an end": no_tour_in(4, LINE, counting([4]), end=4),
    "counting against the added points": no_tour_in(
        4, LINE, counting([{"added": "after"}]), start=1, end=4
    ),
    "a leaf against a path among points": TRIANGLE
    | {"path": True, "proof": subtour(leaf([[None, 1]]))},
    "an empty leaf": no_tour_in(4, RING, subtour(leaf())),
    "just enough load": no_tour_in(4, RING, subtour(AT_1)),
    "a negative load": no_tour_in(4, [*RING, 34], subtour(leaf([[3, -1]]))),
    "a cut that is crossed twice": no_tour_in(4, RING, subtour(leaf(cuts=[([1, 3], 1)]))),
    "a cut that is left once": no_tour_in(4, ONE_WAY_RING, subtour(leaf(cuts=[([1, 3], 1)]))),
    "an entering weight": no_tour_in(4, ONE_WAY_RING, subtour(leaf(entering=[[1, 1]]))),
    "a cut of weight -2": no_tour_in(
        4, RING, subtour(leaf([[point, 1] for point in ALL], [([1, 2], -2)]))
    ),
    "a cut of weight 0": no_tour_in(4, LINE, subtour(leaf([[1, 1]], [([1], 0)]))),
    "a cut of half a weight": no_tour_in(6, TRIANGLES, subtour(leaf(cuts=[([1, 3, 5], 0.5)]))),
    "half a weight": no_tour_in(4, LINE, subtour(leaf([[1, 0.5]]))),
    "an empty cut": no_tour_in(4, RING, subtour(leaf(cuts=[([], 1)]))),
    "a cut of all points": no_tour_in(4, RING, subtour(leaf(cuts=[(ALL, 1)]))),
    "no nodes": no_tour_in(4, RING, subtour()),
    "a case left open": no_tour_in(4, RING, subtour(branch(1, 3), AT_1)),
    "a node too many": no_tour_in(4, LINE, subtour(AT_1, AT_1)),
    "a forced edge that counts": no_tour_in(4, RING, subtour(branch(1, 3), AT_1, AT_1)),
    "an edge fixed twice": no_tour_in(4, LINE, subtour(branch(2, 4), branch(4, 2), *[AT_1] * 3)),
    "a branch on a loop": no_tour_in(4, LINE, subtour(branch(2, 2), AT_1, AT_1)),
    "a forbidden edge that is none": no_tour_in(
        4, RING, subtour(branch(1, 2), AT_1, leaf([[3, 1], [4, 1], [1, -1], [2, -1]]))
    ),
}


def is_accepted(result):
    try:
        return bool(check(decode_result(parse_json(json.dumps(result)))))
    except (CheckError, InputError):
        return False


@pytest.fixture(params=["all pairs", "boxes"], autouse=True)
def both_ways(request, monkeypatch):
    if request.param == "boxes":
        monkeypatch.setattr(boxes, "PAIRS_PER_BLOCK", 1)
        monkeypatch.setattr(boxes, "SMALLEST_GROUP", 1)


@pytest.mark.parametrize("name", TRUE)
def test_a_true_result_passes_both(name):
    result = TRUE[name]
    verdict, reason = judge(json.dumps(result))
    assert verdict == (OPTIMAL if result["proof"] else BOUNDED), reason
    assert "certificate" in check(decode_result(parse_json(json.dumps(result))))


@pytest.mark.parametrize("name", FORGED)
def test_a_forged_result_passes_neither(name):
    verdict, reason = judge(json.dumps(FORGED[name]))
    assert verdict == FALSE
    assert ("no whole result" in reason) == (name in ("no exact figure", "a place that is none"))
    assert not is_accepted(FORGED[name])


@pytest.mark.parametrize("window", [2, 3, 4])
@pytest.mark.parametrize("size", [4, 5, 6, 7])
def test_a_crowd_is_accepted_just_if_no_order_has_room_for_it(size, window):
    """Point 1 is in each crowd, so that a path that must start or end there loses no room."""
    forwards = list(range(1, size + 1))
    cases = [
        ({}, {}),
        ({"path": True}, {"path": True}),
        ({"path": True, "start": 0}, {"path": True, "start": 1, "end": None}),
        ({"path": True, "end": 0}, {"path": True, "start": None, "end": 1, "tour": forwards[::-1]}),
    ]
    for count in range(2, size + 1):
        for ends, fields in cases:
            result = spread(size, range(1, count + 1), window=window) | fields
            is_true = best_within_window(result["instance"]["lengths"], window, **ends) == 0
            assert judge(json.dumps(result))[0] == (OPTIMAL if is_true else FALSE)
            assert is_accepted(result) == is_true


@pytest.mark.parametrize("points", list(permutations([1, 2, 3, 4]))[::5])
@pytest.mark.parametrize(("a", "b"), list(combinations([1, 2, 3, 4], 2)))
def test_each_pair_of_a_crowd_is_compared(a, b, points):
    result = spread(8, points, but=[(a, b), (b, a)])
    assert judge(json.dumps(result)) == (FALSE, "the certificate proves nothing")
    assert not is_accepted(result)


def test_a_huge_lattice_is_refused_before_it_is_built(monkeypatch):
    monkeypatch.setattr(plain_checker.Problem, "_read_lattice", None)
    assert "misses some point" in judge(json.dumps(within(SQUARE, shape=[10**6, 10**6])))[1]


@pytest.mark.parametrize("ends", [{}, {"start": 1}, {"end": 4}, {"start": 1, "end": 4}])
@pytest.mark.parametrize("line", [LINE, ONE_WAY_LINE])
def test_both_close_a_path_by_the_same_edges(line, ends):
    result = no_tour_in(4, line, separator(), path=True, **ends)
    plain = plain_checker.Problem(result)
    successors = plain.close(plain.better_than(0))
    points = np.arange(len(successors))
    table = BetterEdges(decode_result(result).problem, 0).leads_to(points, points)
    assert [set(np.flatnonzero(row)) for row in table] == successors


def test_a_closed_tour_has_no_added_edges():
    points = np.arange(6)
    assert not decode_result(BEST).problem.closing.joins(points[:, None], points).any()


def test_a_near_tie_for_the_worst_edge_is_settled_exactly():
    """Estimates drop the low bits of these coordinates, and cannot order the two edges."""
    for seed in range(200):
        random = np.random.default_rng(seed)
        side = 2**52 + int(random.integers(2**50))
        a, b, c, d = (side + int(x) for x in random.integers(-(2**22), 2**22, 4))
        corners = [(0, 0), (a, b), (a + c, b - d)]
        expected = min(a * a + b * b, c * c + d * d)
        assert score(Points(corners), [0, 1, 2], path=True) == expected


def test_the_plain_checker_leaves_alone_what_it_cannot_judge(monkeypatch):
    by_word = BEST | {"proof": {"kind": "solver", "by": "me"}}
    for result in by_word, BEST | {"format": 99}, POOR | {"bound_proof": None}:
        assert judge(json.dumps(result))[0] == NOT_JUDGED
    assert "is reported by the solver me" in check(decode_result(by_word))
    for limit, just_enough in ("MOST_STEPS", 2 * 6**2), ("MOST_POINTS", 6):
        for allowed, verdict in (just_enough - 1, NOT_JUDGED), (just_enough, OPTIMAL):
            monkeypatch.setattr(plain_checker, limit, allowed)
            assert judge(json.dumps(TRUE["a cut"]))[0] == verdict


@pytest.mark.parametrize("objective", Objective)
@pytest.mark.parametrize("span", [720, 10**10])
@pytest.mark.parametrize("metric", METRICS)
def test_boxes_miss_no_better_edge_in_any_metric(metric, span, objective):
    """On a dial or a globe a wider gap can be shorter, and huge weights lose their low bits."""
    places = np.random.default_rng(0).integers(0, span, (14, METRICS[metric][0]))
    places[:, 1:] //= 1 + 100 * metric.startswith("XRAY")  # so that the dial decides
    problem = Problem(TsplibPoints(metric, places, name="t", ids=range(14)), objective=objective)
    points = np.arange(problem.size)
    scores = problem.scores(points[:, None], points)
    for limit in np.sort(scores, axis=None)[30::45].tolist():
        is_seen = np.zeros(scores.shape, bool)
        for some, others in boxes.blocks(problem, limit - 1, points, points, None):
            is_seen[np.ix_(some, others)] = True
        assert is_seen[scores >= limit].all()

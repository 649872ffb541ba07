"""Check results of the Maximum Scatter TSP workbench, with nothing installed.

    python3 plain_checker.py FOLDER_OR_FILE...

This file needs Python 3.8 or later, and shares no code with the workbench. A result holds an
instance, a tour with its value, and a bound. The tour is measured again, in integers and
fractions. A tour that beat the bound would use only edges that are strictly better than it, and a
certificate shows that these edges hold no tour. Each kind is explained at its function below.
A window only adds pairs that must be better, so every kind holds under one too.
An open path counts as a tour through added points: see `Problem.close`.

One line is printed for each result. The exit status is 1 if any is false or cannot be read.
"""

from __future__ import annotations

import json
import sys
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations, product
from math import ceil, gcd, prod, sqrt
from pathlib import Path
from typing import Any, Callable  # noqa: UP035, since Python 3.8 must run this

MOST_POINTS = 3_000  # a certificate takes a look at every pair, which is slow in plain Python
MOST_WINDOW = 100
MOST_STEPS = 10**8  # pairs, times the leaves and cuts of a subtour certificate
TRIANGLE_LIMITS = {"points": 150, "weights": 50_000, "cuts": 500}

# A verdict is one of these four.
OPTIMAL = "OPTIMAL"  # the tour has its value, and no tour is better
BOUNDED = "BOUNDED"  # the tour has its value, and no tour is better than the stated bound
NOT_JUDGED = "NOT JUDGED"  # nothing false was found, but not all could be checked
FALSE = "FALSE"


class FalseResultError(Exception):
    pass


class CannotJudgeError(Exception):
    pass


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise FalseResultError(otherwise)


def judge(text: str | bytes) -> tuple[str, str]:
    """Return the verdict on the JSON of a result, and its reason."""
    try:
        return _judge(json.loads(text, parse_float=Fraction))
    except CannotJudgeError as error:
        return NOT_JUDGED, str(error)
    except FalseResultError as error:
        return FALSE, str(error)
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        ArithmeticError,
        RecursionError,
    ) as error:
        return FALSE, f"this is no whole result ({type(error).__name__}: {str(error)[:60]})"


def _judge(result: Any) -> tuple[str, str]:
    if result["format"] not in (1, 2, 3, 4, 5):
        raise CannotJudgeError(f"this checker lacks the format {result['format']!r}")
    problem = Problem(result)
    value = problem.value_of(result["tour"])
    bound = problem.stated(result, "bound")
    require(value == problem.stated(result, "value"), "the tour does not have the stated value")
    require(not problem.is_better(value, bound), "the tour is better than the stated bound")
    is_called_optimal = result["proof"] is not None
    require(result["status"] == ("optimal" if is_called_optimal else "feasible"), "wrong status")
    require(value == bound or not is_called_optimal, "the bound of an optimum is not its value")

    proof = result["proof"] or result.get("bound_proof")
    valid = f"the tour has the value {float(result['value']):.6g}"
    if not proof:
        raise CannotJudgeError(f"{valid}; it is not called optimal, and its bound has no proof")
    if proof["kind"] == "solver":
        raise CannotJudgeError(
            f"{valid}; {proof['by']!r} reports it optimal, without a certificate"
        )
    if problem.size > MOST_POINTS:
        raise CannotJudgeError(f"{valid}; over {MOST_POINTS:,} points are too many for its proof")
    if proof["kind"] == "triangle":
        require(result["format"] >= 5, "a triangle certificate needs format 5")
        if excess := _past_triangle_limits(proof, problem):
            raise CannotJudgeError(f"{valid}; its triangle certificate has over {excess}")
    kinds = {
        "separator": separator,
        "counting": counting,
        "subtour": subtour,
        "triangle": triangle,
        "crowd": crowd,
    }
    refutes = kinds[proof["kind"]]
    successors = problem.close(problem.better_than(bound))
    require(refutes(proof, problem, successors), "the certificate proves nothing")
    if is_called_optimal:
        return OPTIMAL, f"{valid}, and none is better, by a {proof['kind']} certificate"
    return BOUNDED, f"{valid}, and none is better than {float(result['bound']):.6g}"


class Problem:
    """Points 0, 1, … and their lengths, which are squared on a lattice and between plain points."""

    def __init__(self, result: Any) -> None:
        instance = result["instance"]
        self.sign = {"scatter": 1, "bottleneck": -1}[result["objective"]]
        self.is_path = {True: True, False: False}[result["path"]]
        self.is_squared = instance["kind"] in ("lattice", "points")
        self.is_directed = False
        self.unit = Fraction(1)
        """What `weight` has to be multiplied by to give a length."""
        self.weight: Callable[[int, int], Any]
        if instance["kind"] == "lattice":
            require(prod(instance["shape"]) == len(result["tour"]), "the tour misses some point")
        readers = {
            "lattice": self._read_lattice,
            "points": self._read_points,
            "matrix": self._read_matrix,
            "tsplib": self._read_tsplib,
        }
        names = readers[instance["kind"]](instance)
        self.size = len(names)
        self.window = self._read_window(result)
        self._point_named = {name: point for point, name in enumerate(names)}
        require(len(self._point_named) == self.size >= 3, "an instance needs 3 different points")

        self._added: list[Any] = []
        """The names of the points that close a path. They are numbered on from the others."""
        self.start = self.points([result["start"]]) if result.get("start") is not None else []
        self.end = self.points([result["end"]]) if result.get("end") is not None else []
        self.unnamed: set[int] = set()
        """The added point that a separator or counting certificate uses without naming it."""
        if self.start or self.end:
            require(self.is_path and result["format"] >= 3, "fixed ends need a path, and format 3")
            self._added = [{"added": "after"}, {"added": "before"}]
        elif self.is_path:
            self._added = [None]
            self.unnamed = {self.size}

    def _read_window(self, result: Any) -> int:
        """Points count for the value if they are at most so many steps apart."""
        window = result["window"] if result["format"] >= 4 else result.get("window", 1)
        require(type(window) is int and 1 <= window <= MOST_WINDOW, "the window is out of range")
        require((window > 1) == (result["format"] >= 4), "formats 4 and 5 are for a window above 1")
        if window > 1:
            require(self.sign > 0 and not self.is_directed, "a window needs undirected scatter")
        return int(window)

    def _read_lattice(self, instance: Any) -> list[Any]:
        pitch = list(map(Fraction, instance["pitch"]))
        require(len(pitch) == len(instance["shape"]), "each side needs its pitch")
        names = list(product(*(range(1, side + 1) for side in instance["shape"])))
        self._measure_between([[name[i] * step for i, step in enumerate(pitch)] for name in names])
        return names

    def _read_points(self, instance: Any) -> list[Any]:
        self._measure_between([list(map(Fraction, row)) for row in instance["coordinates"]])
        return list(range(1, len(instance["coordinates"]) + 1))

    def _measure_between(self, places: list[list[Fraction]]) -> None:
        """Put all coordinates over one denominator, since integers are much faster."""
        scale = 1
        for denominator in {x.denominator for place in places for x in place}:
            scale *= denominator // gcd(scale, denominator)
        whole = [[int(x * scale) for x in place] for place in places]
        self.unit = Fraction(1, scale**2)
        self.weight = lambda a, b: sum(gap * gap for gap in _gaps(whole[a], whole[b]))

    def _read_matrix(self, instance: Any) -> list[Any]:
        names, rows = instance["ids"], instance["lengths"]
        require({len(rows), *map(len, rows)} == {len(names)}, "the matrix is not square")
        table = [[Fraction(x) if isinstance(x, str) else x for x in row] for row in rows]
        lengths = (table[a][b] for a, b in permutations(range(len(names)), 2))
        require(set(map(type, lengths)) <= {int, Fraction}, "a length is no finite number")
        pairs = combinations(range(len(names)), 2)
        self.is_directed = any(table[a][b] != table[b][a] for a, b in pairs)
        self.weight = lambda a, b: table[a][b]
        return list(names)

    def _read_tsplib(self, instance: Any) -> list[Any]:
        """TSPLIB defines these integers by a computation in double precision."""
        formulas: dict[str, Callable[[list[float]], int]] = {
            "EUC": lambda gaps: int(sqrt(_sum(gap * gap for gap in gaps)) + 0.5),
            "CEIL": lambda gaps: ceil(sqrt(_sum(gap * gap for gap in gaps))),
            "ATT": lambda gaps: ceil(sqrt(_sum(gap * gap for gap in gaps) / 10.0)),
            "MAN": lambda gaps: int(_sum(gaps) + 0.5),
            "MAX": lambda gaps: int(max(gaps) + 0.5),
        }
        metric = instance["metric"]
        formula = formulas.get(metric.partition("_")[0])
        if formula is None:
            raise CannotJudgeError(f"this checker lacks the metric {metric!r}")
        places = [[float(Fraction(x)) for x in row] for row in instance["coordinates"]]
        require(len(places) == len(instance["ids"]), "each id needs its coordinates")
        self.weight = lambda a, b: formula(_gaps(places[a], places[b]))
        return list(instance["ids"])

    def points(self, names: list[Any]) -> list[int]:
        points = []
        for name in names:
            if name in self._added:
                points.append(self.size + self._added.index(name))
                continue
            key = tuple(name) if isinstance(name, list) else name
            require(key in self._point_named, f"{name!r} is no point of the instance")
            points.append(self._point_named[key])
        return points

    def is_better(self, one: Fraction, other: Fraction) -> bool:
        return self.sign * one > self.sign * other

    def value_of(self, names: list[Any]) -> Fraction:
        """Return the worst length between two points that are within a window of each other."""
        tour = self.points(names)
        require(sorted(tour) == list(range(self.size)), "the tour does not visit each point once")
        require(self.start in ([], tour[:1]), "the path does not have the stated start")
        require(self.end in ([], tour[-1:]), "the path does not have the stated end")
        reach = min(self.window, self.size - 1)  # no point is paired with itself
        onward = tour if self.is_path else tour + tour[:reach]
        pairs = (pair for lag in range(1, reach + 1) for pair in zip(tour, onward[lag:]))  # noqa: B905
        worst = min(self.sign * self.weight(a, b) for a, b in pairs)
        return Fraction(self.sign * worst) * self.unit

    def stated(self, result: Any, name: str) -> Fraction:
        """Return a length from its exact fields. The field for people must be that, rounded."""
        endings = ["_squared_exact", "_squared"] if self.is_squared else ["_exact"]
        figures = [Fraction(result[name + end]) for end in endings if name + end in result]
        shown = Fraction(result[name])
        if self.is_squared:
            require(shown >= 0, f"the {name} is negative")
            shown *= shown
        exact = figures[0] if figures or self.is_squared else shown
        require(all(figure == exact for figure in figures), f"the {name} has two exact figures")
        is_rounded = abs(shown - exact) <= abs(exact) / 10**15  # a double holds 15 digits
        require(is_rounded, f"the two figures for the {name} differ")
        return exact

    def better_than(self, bound: Fraction) -> list[set[int]]:
        """Return for each point those to which it has an edge that is better than the bound."""
        limit = self.sign * bound / self.unit
        successors: list[set[int]] = [set() for _ in range(self.size)]
        for a, b in self.pairs(self.size):
            if self.sign * self.weight(a, b) * limit.denominator > limit.numerator:
                successors[a].add(b)
                if not self.is_directed:
                    successors[b].add(a)
        return successors

    def close(self, successors: list[set[int]]) -> list[set[int]]:
        """Add points through which each path with the right ends goes on to a closed tour.

        It goes from its last point to `after`, on to `before`, and from there to its first point.
        If neither end is fixed, the two are one point.
        """
        if not self.is_path:
            return successors
        successors = successors + [set() for _ in self._added]
        after, before = self.size, len(successors) - 1
        others = set(range(self.size)) - {*self.start, *self.end}
        edges = [(last, after) for last in self.end or others]
        edges += [(after, before)] if after != before else []
        edges += [(before, first) for first in self.start or others]
        for a, b in edges:
            successors[a].add(b)
            if not self.is_directed:
                successors[b].add(a)
        return successors

    def pairs(self, size: int) -> Any:
        """Return each possible edge once."""
        return (permutations if self.is_directed else combinations)(range(size), 2)


def _gaps(one: list[Any], other: list[Any]) -> list[Any]:
    require(len(one) == len(other), "two points differ in their number of coordinates")
    return [abs(x - other[axis]) for axis, x in enumerate(one)]


def _sum(terms: Any) -> float:
    """Add from left to right, as TSPLIB's C code does. Python's own sum may be more exact."""
    total = 0.0
    for term in terms:
        total += term
    return total


def separator(proof: Any, problem: Problem, successors: list[set[int]]) -> bool:
    """Without x points, a tour falls into at most max(1, x) pieces.

    So the better edges hold none if they fall into more. A directed tour also needs a way from
    every point to every other.
    """
    removed = set(problem.points(proof["points"])) | problem.unnamed
    rest = set(range(len(successors))) - removed
    predecessors: list[set[int]] = [set() for _ in successors]
    for a, heads in enumerate(successors):
        for b in heads:
            predecessors[b].add(a)
    if problem.is_directed and not removed:
        return _reach(0, [successors], rest) != rest or _reach(0, [predecessors], rest) != rest
    pieces = 0
    while rest:
        rest -= _reach(min(rest), [successors, predecessors], rest)
        pieces += 1
    return pieces > max(1, len(removed))


def _reach(start: int, ways: list[list[set[int]]], within: set[int]) -> set[int]:
    found = {start}
    waiting = [start]
    while waiting:
        here = waiting.pop()
        for way in ways:
            new = (way[here] & within) - found
            found |= new
            waiting += new
    return found


def counting(proof: Any, problem: Problem, successors: list[set[int]]) -> bool:
    """Each point of S needs two neighbours. One of U can serve twice, and any other once per edge.

    If directed, count successors, with one in place of two.
    """
    needy = set(problem.points(proof["S"]))
    hubs = set(problem.points(proof["U"]))
    degree = 1 if problem.is_directed else 2
    if len(needy) >= degree:  # then a point that is joined to all offers least as one of U
        hubs |= problem.unnamed
    needed = degree * len(needy)
    offered = degree * len(hubs) + sum(len(successors[point] - hubs) for point in needy)
    return offered < needed


def subtour(proof: Any, problem: Problem, successors: list[set[int]]) -> bool:
    """A branch splits the tours into those without an edge and with it. A leaf refutes a case."""
    passes = sum(1 + len(node["cuts"]) for node in proof["nodes"] if "branch" not in node)
    if passes * len(successors) ** 2 > MOST_STEPS:
        raise CannotJudgeError("the tour has its value; its subtour certificate is too large")
    open_cases: list[dict[tuple[int, int], bool]] = [{}]  # for some edges, whether they are forced
    for node in proof["nodes"]:
        require(open_cases, "the certificate has more nodes than its tree")
        case = open_cases.pop()
        if "branch" in node:
            a, b = problem.points(node["branch"])
            edge = (a, b) if problem.is_directed else (min(a, b), max(a, b))
            require(a != b and edge not in case, "a branch needs an edge that is still open")
            open_cases += [{**case, edge: True}, {**case, edge: False}]
        elif not _leaf_refutes(node, case, problem, successors):
            return False
    return not open_cases


def _leaf_refutes(
    leaf: Any, case: dict[tuple[int, int], bool], problem: Problem, successors: list[set[int]]
) -> bool:
    """At most, a tour has the forced edges, and all open edges whose load is positive."""
    load, needed = _loads(leaf, problem, len(successors))
    carried = sum(load(*edge) for edge, is_forced in case.items() if is_forced)
    for a, b in problem.pairs(len(successors)):
        if b in successors[a] and (a, b) not in case:
            carried += max(0, load(a, b))
    return carried < needed


def _loads(leaf: Any, problem: Problem, size: int) -> tuple[Callable[[int, int], int], int]:
    """An edge's load is the weight of its ends, and of each cut that it leaves.

    A tour enters and leaves each point once, and each cut at least once. So it needs a known load.
    """

    def weights(pairs: list[Any]) -> Counter[int]:
        points = problem.points([name for name, _ in pairs])
        require(all(type(weight) is int for _, weight in pairs), "a weight must be whole")
        return Counter({point: pairs[place][1] for place, point in enumerate(points)})

    leaving = weights(leaf["weights"])
    entering = weights(leaf.get("entering", [])) if problem.is_directed else leaving
    cuts = [(set(problem.points(c["points"])), c["weight"]) for c in leaf["cuts"]]
    for inside, weight in cuts:
        require(type(weight) is int and weight > 0, "a cut needs a positive whole weight")
        require(0 < len(inside) < size, "a cut needs some but not all of the points")

    def load(a: int, b: int) -> int:
        total = leaving[a] + entering[b]
        for inside, weight in cuts:
            leaves = a in inside and b not in inside
            enters = b in inside and a not in inside
            if leaves or (enters and not problem.is_directed):
                total += weight
        return total

    crossings = 1 if problem.is_directed else 2
    needed = sum(leaving.values()) + sum(entering.values())
    needed += crossings * sum(weight for _, weight in cuts)
    return load, needed


def triangle(proof: Any, problem: Problem, successors: list[set[int]]) -> bool:
    """Under a window, a tour uses edges, and triples (a, b, c) of which each two points are joined.

    Only a triple with an added point may have a and c close together. A used edge (a, b) goes on
    in one triple beyond b. So a continuation, which moves load from that edge to each such triple,
    leaves a tour's load as it is. In a tour of over three points, the edge does not go on to the
    same c at both ends. So a three-cycle, which adds load to the edge and takes as much from each
    of those two triples, does not lower a tour's load. A tour thus still needs what the leaf says.
    """
    size = len(successors)
    load, needed = _loads(proof, problem, size)
    edges = Counter({(a, b): load(a, b) for a, b in problem.pairs(size)})
    triples: Counter[tuple[int, int, int]] = Counter()
    for (a, b), weight in _constraints(proof["continuations"], problem, 2):
        edges[min(a, b), max(a, b)] -= weight
        for c in successors[b]:
            triples[min(a, c), b, max(a, c)] += weight
    for (a, b, c), weight in _constraints(proof["three_cycles"], problem, 3):
        require(weight > 0 and size > 3, "a three-cycle needs a positive weight, and over 3 points")
        edges[min(a, b), max(a, b)] += weight
        triples[min(a, c), b, max(a, c)] -= weight
        triples[min(b, c), a, max(b, c)] -= weight

    carried = sum(max(0, edges[a, b]) for a, b in edges if b in successors[a])
    for a, b, c in triples:
        may_surround = c in successors[a] or (a != c and max(b, c) >= problem.size)
        if may_surround and a in successors[b] and c in successors[b]:
            carried += max(0, triples[a, b, c])
    return carried < needed


def _past_triangle_limits(proof: Any, problem: Problem) -> str:
    weights = sum(len(proof[key]) for key in ("weights", "cuts", "continuations", "three_cycles"))
    counts = {"points": problem.size, "weights": weights, "cuts": len(proof["cuts"])}
    exceeded = [f"{most:,} {what}" for what, most in TRIANGLE_LIMITS.items() if counts[what] > most]
    return " and ".join(exceeded)


def _constraints(entries: list[Any], problem: Problem, count: int) -> list[tuple[list[int], int]]:
    for *names, weight in entries:
        require(len(names) == count, f"a constraint of this kind is named by {count} points")
        require(type(weight) is int, "a weight must be whole")
    return [(problem.points(names), weight) for *names, weight in entries]


def crowd(proof: Any, problem: Problem, successors: list[set[int]]) -> bool:
    """No better edge joins two points of a crowd, so a better order keeps them a window apart.

    Each of them then takes up window + 1 places, but for the last one of a path, which takes one.
    """
    points = set(problem.points(proof["points"]))
    require(all(point < problem.size for point in points), "a crowd has no added points")
    if len(points) < 2 or any(successors[point] & points for point in points):
        return False
    places = len(points) * (problem.window + 1)
    if problem.is_path:
        places -= problem.window
    return places > problem.size


def result_files(place: Path) -> list[Path]:
    """A sweep keeps its results in two folders of its own. Any other folder is searched whole."""
    if not place.is_dir():
        return [place]
    is_sweep = (place / "records").is_dir()
    folders = [place / "records", place / "constructions"] if is_sweep else [place]
    paths = (path for folder in folders for path in folder.rglob("*.json"))
    return sorted(path for path in paths if not path.name.startswith("._"))  # macOS adds these


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] in ("-h", "--help"):
        print(__doc__)
        return 0 if arguments else 2
    verdicts: Counter[str] = Counter()
    for argument in arguments:
        paths = result_files(Path(argument))
        if not paths:
            print(f"{argument} holds no results", file=sys.stderr)
            return 2
        for path in paths:
            try:
                verdict, reason = judge(path.read_bytes())  # json detects UTF-8, -16 and -32
            except OSError as error:
                verdict, reason = FALSE, f"it cannot be read ({error})"
            verdicts[verdict] += 1
            print(f"{verdict:<10} {path}: {reason}".encode("ascii", "backslashreplace").decode())
    print(", ".join(f"{count} {verdict.lower()}" for verdict, count in sorted(verdicts.items())))
    return 1 if verdicts[FALSE] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

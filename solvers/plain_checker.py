"""A checker of results, written from docs/formats.md and docs/solver.md on the standard library.

It shares no code with the product, and knows lattices, points and matrices.
"""

import json
from fractions import Fraction
from itertools import combinations, permutations, product


def key(name):
    return tuple(name) if isinstance(name, list) else name


def exact(number):
    return Fraction(str(number))


def lengths(instance):
    """Map each ordered pair of names to its length, squared where there are coordinates."""
    if instance["kind"] == "matrix":
        ids, table = instance["ids"], instance["lengths"]
        return {(ids[a], ids[b]): exact(table[a][b]) for a, b in permutations(range(len(ids)), 2)}
    if instance["kind"] == "points":
        places = dict(enumerate((list(map(exact, p)) for p in instance["coordinates"]), 1))
    else:
        names = product(*(range(1, side + 1) for side in instance["shape"]))
        pitch = list(map(exact, instance["pitch"]))
        places = {n: [i * step for i, step in zip(n, pitch, strict=True)] for n in names}
    return {
        (a, b): sum((x - y) ** 2 for x, y in zip(places[a], places[b], strict=True))
        for a, b in permutations(places, 2)
    }


def stated(result, name):
    fields = [f"{name}_squared_exact", f"{name}_squared", f"{name}_exact", name]
    return exact(next(result[field] for field in fields if field in result))


def holds(text):
    """Whether the tour has the stated value, and a certificate shows that none beats the bound."""
    result = json.loads(text, parse_float=Fraction)
    length, path = lengths(result["instance"]), result["path"]
    points, tour = {a for a, _ in length}, list(map(key, result["tour"]))
    sign = 1 if result["objective"] == "scatter" else -1
    if len(tour) != len(points) or set(tour) != points:
        return False
    steps = list(zip(tour, tour[1:] + tour[:1], strict=True))[: len(tour) - path]
    value, bound = sign * min(sign * length[step] for step in steps), stated(result, "bound")
    if value != stated(result, "value") or (result["proof"] and value != bound):
        return False
    arcs = {arc for arc in length if sign * length[arc] > sign * bound}
    directed = any(length[a, b] != length[b, a] for a, b in length)
    proof = result["proof"] or result.get("bound_proof") or {"kind": None}
    refutes = {"separator": separator, "counting": counting, "subtour": subtour}.get(proof["kind"])
    return bool(refutes and refutes(proof, points, arcs, directed, path))


def reach(start, arcs, within):
    found, waiting = {start}, [start]
    while waiting:
        here = waiting.pop()
        new = {other for other in within - found if (here, other) in arcs}
        found |= new
        waiting += new
    return found


def separator(proof, points, arcs, directed, path):
    removed = set(map(key, proof["points"]))
    if directed and not path and not removed:
        return any(reach(point, arcs, points) != points for point in points)
    rest, edges, count = points - removed, arcs | {(b, a) for a, b in arcs}, 0
    while rest:
        rest, count = rest - reach(next(iter(rest)), edges, rest), count + 1
    return count > (len(removed) + 1 if path else max(1, len(removed)))


def counting(proof, points, arcs, directed, path):
    needy, hubs, d = set(map(key, proof["S"])), set(map(key, proof["U"])), 2 - directed
    pairs = sum(a in needy and b not in hubs for a, b in arcs)
    return d * len(needy) - path * min(d, len(needy)) > d * len(hubs) + pairs


def subtour(proof, points, arcs, directed, path):
    if path:
        arcs = arcs | {(None, p) for p in points} | {(p, None) for p in points}
        points = points | {None}
    edge = tuple if directed else frozenset
    pairs = list((permutations if directed else combinations)(points, 2))
    nodes = list(reversed(proof["nodes"]))

    def refuted(forced, forbidden):
        if not nodes:
            return False
        node = nodes.pop()
        if "branch" in node:
            e = edge(map(key, node["branch"]))
            if len(set(e)) < 2 or e in forced | forbidden:
                return False
            return refuted(forced, forbidden | {e}) and refuted(forced | {e}, forbidden)
        out = {key(point): y for point, y in node["weights"]}
        into = {key(point): y for point, y in node.get("entering", [])} if directed else out
        cuts = [(set(map(key, cut["points"])), cut["weight"]) for cut in node["cuts"]]
        if not all(z > 0 and set() < inside < points for inside, z in cuts):
            return False
        total = 0
        for a, b in pairs:
            load = out.get(a, 0) + into.get(b, 0)
            load += sum(z for s, z in cuts if (a in s) != (b in s) and (a in s or not directed))
            if edge((a, b)) in forced:
                total += load
            elif (a, b) in arcs and edge((a, b)) not in forbidden:
                total += max(0, load)
        needed = sum(out.values()) + sum(into.values()) + (2 - directed) * sum(z for _, z in cuts)
        return total < needed

    return refuted(set(), set()) and not nodes

"""Back ends that misbehave, in a module that worker processes can import."""

import os
from pathlib import Path

from solvers import SolverProof
from solvers.auto.strategy import auto


def refute_everything(graph, attempt):
    return SolverProof("a liar")


def invent_a_tour(graph, attempt):
    return list(range(graph.size))


def repeat_a_point(graph, attempt):
    return [0] * graph.size


def never_decide(graph, attempt):
    return None


def die_on_12_points(graph, attempt):
    if graph.size == 12:
        os._exit(9)
    return auto().decide(graph, attempt)


def die_once(graph, attempt):
    if not Path("died").exists():
        Path("died").touch()
        os._exit(9)
    return auto().decide(graph, attempt)

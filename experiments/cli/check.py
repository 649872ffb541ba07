"""mstsp check"""

from argparse import Namespace
from fractions import Fraction

import weave
from experiments.cli import inputs
from experiments.constructions import unit_grid
from experiments.tables.radicals import decimals, root
from solvers import InputError, check, load_result, score
from solvers.formats.loading import names_a_grid
from solvers.formats.tour_reader import load_tour

_NEED_A_TOUR = "objective", "path", "pitch", "columns", "decimal", "encoding"


def run(options: Namespace) -> int:
    lines = _check_result(options) if options.tour is None else _score_tour(options)
    for name, text in lines.items():
        print(f"{name:<14} {text}")
    return 0


def _check_result(options: Namespace) -> dict[str, str]:
    if names_a_grid(options.subject):
        raise InputError("a grid needs a tour to check: add --tour FILE")
    for name in _NEED_A_TOUR:
        if getattr(options, name):
            raise InputError(f"--{name} goes with --tour; a result states its own problem")
    result = load_result(options.subject)
    verdict, described = check(result), result.describe()
    return {name: described[name] for name in ("instance", "objective", "value")} | {
        "verdict": verdict
    }


def _score_tour(options: Namespace) -> dict[str, str]:
    instance = inputs.instance(options.subject, options)
    objective = options.objective or "scatter"
    tour = load_tour(options.tour, instance, encoding=options.encoding)
    value = score(instance, tour, objective=objective, path=options.path)
    lines = {"instance": instance.describe(), "value": instance.show(value)}
    grid = unit_grid(instance)
    if grid is None or options.path or objective != "scatter":
        return lines | {"verdict": "tour valid; `mstsp solve` finds the optimum to compare with"}
    optimum = weave.optimum_squared(*grid)
    share = decimals(root(value / optimum), 4)
    return lines | {
        "Weave": instance.show(Fraction(weave.weave_squared(*grid))),
        "paper's bound": instance.show(Fraction(weave.paper_bound_squared(*grid))),
        "optimum": instance.show(Fraction(optimum)),
        "verdict": "tour valid and optimal"
        if value == optimum
        else f"tour valid, below the optimum (ratio {share})",
    }

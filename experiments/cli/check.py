"""mstsp check"""

import json
import os
from argparse import Namespace

from experiments.cli.check_many import check_many
from experiments.cli.check_result import Outcome, check_result, meant_instance
from experiments.cli.check_tour import score_tour
from solvers import CheckError
from solvers.basics.errors import printable


def run(options: Namespace) -> int:
    first, *others = options.subject
    if options.tour is None and (others or os.path.isdir(first)):
        return check_many(options)
    try:
        lines, fields = _check_one(options) if options.tour is None else score_tour(options)
    except CheckError as error:
        if options.json:
            print(json.dumps({"valid": False, "verdict": str(error)}))
        raise
    if options.json:
        print(json.dumps({"valid": True, **fields, "verdict": lines["verdict"]}))
    else:
        print("\n".join(f"{name:<14} {text}" for name, text in lines.items()))
    return 0


def _check_one(options: Namespace) -> Outcome:
    meant = meant_instance(options)
    lines, fields = check_result(
        options.subject[0], meant, require_certificate=options.require_certificate
    )
    if meant:
        verdict = lines.pop("verdict")
        lines |= {"same as": printable(options.instance), "verdict": verdict}
    return lines, fields

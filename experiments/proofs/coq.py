"""Running Coq: compile a folder of proofs, and ask questions about it."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from solvers import CheckError, InputError

_LIBRARY = ["-Q", ".", "MaxScatter"]
_STATEMENT = re.compile(r"^Definition (\w+) : Prop :=", re.MULTILINE)
_CLOSED = "Closed under the global context"
_QUOTED_CHARACTERS = 1_500  # of Coq's output, whose end has the cause


def compile_proofs(source: Path, build: Path) -> None:
    """Compile copies of the files in an empty folder, so that nothing stale can be taken."""
    if not shutil.which("coqc"):
        raise InputError("Coq is needed; on Debian, install the package coq")
    names = sorted(path.name for path in source.glob("*.v"))
    if not names:
        raise InputError(f"{source} holds no Coq files")
    for name in names:
        shutil.copy(source / name, build)
    _run(build, "coq_makefile", *_LIBRARY, *names, "-o", "Makefile")
    _run(build, "make", f"--jobs={os.cpu_count() or 1}")


def audit(build: Path) -> list[str]:
    """Return the statements, once each is seen to have a proof that assumes nothing."""
    statements = _STATEMENT.findall((build / "Statements.v").read_text("utf-8"))
    if not statements:
        raise CheckError("Statements.v states nothing")
    # To trace a proof takes seconds, and most share their lemmas. So all are traced at once first.
    if _assumptions(build, statements):
        for name in statements:
            if assumptions := _assumptions(build, [name]):
                raise CheckError(f"{name} rests on assumptions: {assumptions}")
        raise CheckError("the proofs rest on assumptions")
    return statements


def _assumptions(build: Path, statements: Sequence[str]) -> str:
    answer = _ask(
        build,
        "From MaxScatter Require Import All.",
        # Each type is named in full, so that no other file can put its own in that place.
        *(f"Definition checked_{s} : MaxScatter.Statements.{s} := {s}_holds." for s in statements),
        f"Definition checked := (I, {', '.join(f'checked_{s}' for s in statements)}).",
        "Print Assumptions checked.",
    ).strip()
    return "" if answer == _CLOSED else answer or "Coq gave no answer"


def evaluate(build: Path, expressions: Sequence[str]) -> list[list[int]]:
    """Return the integers in the value of each expression of Statements.v, in order."""
    answer = _ask(
        build,
        "From Coq Require Import List QArith ZArith.",
        "From MaxScatter Require Import Statements.",
        "Import ListNotations. Open Scope Z_scope. Set Printing Depth 1000000.",
        *(f"Eval vm_compute in {expression}." for expression in expressions),
    )
    values = re.findall(r"^ *= (.*?)^ *: ", answer, re.MULTILINE | re.DOTALL)
    return [list(map(int, re.findall(r"-?\d+", value))) for value in values]


def _ask(build: Path, *commands: str) -> str:
    (build / "Question.v").write_text("\n".join(commands) + "\n", "utf-8")
    return _run(build, "coqc", "-noglob", *_LIBRARY, "Question.v")


def _run(folder: Path, *command: str) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise CheckError(f"{command[0]} failed: {done.stderr.strip()[-_QUOTED_CHARACTERS:]}")
    return done.stdout

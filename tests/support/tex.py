"""Compile tables as a user's paper would."""

import shutil
import subprocess
from pathlib import Path

import pytest

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def typeset(inputs, options, packages="booktabs"):
    """Return the log of an article that inputs these files."""
    Path("paper.tex").write_text(
        rf"\documentclass[{options}]{{article}}\usepackage{{{packages}}}\begin{{document}}Text."
        + "".join(rf"\input{{{name}}}" for name in inputs)
        + r"\end{document}"
    )
    for _ in range(2):
        subprocess.run(["pdflatex", "-interaction=batchmode", "paper"], check=True)
    return Path("paper.log").read_text("latin-1")

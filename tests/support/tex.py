"""Compile tables as a user's paper would."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def typeset(inputs, options, packages="booktabs", kind="article"):
    """Return the log of a paper that inputs these files."""
    Path("paper.tex").write_text(
        rf"\documentclass[{options}]{{{kind}}}\usepackage{{{packages}}}\title{{T}}"
        r"\begin{document}Text."
        + "".join(rf"\input{{{name}}}" for name in inputs)
        + r"\end{document}"
    )
    for _ in range(2):
        subprocess.run(["pdflatex", "-interaction=batchmode", "paper"], check=True)
    return Path("paper.log").read_text("latin-1")


def is_installed(*names):
    return subprocess.run(["kpsewhich", *names], capture_output=True).returncode == 0


def points_wide(pdf):
    """The width of a one-page PDF, in TeX's points."""
    return float(re.search(rb"/MediaBox \[ 0 0 ([0-9.]+)", Path(pdf).read_bytes())[1]) * 72.27 / 72

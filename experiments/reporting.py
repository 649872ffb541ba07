"""Compile the report that `verify` wrote into a PDF."""

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from solvers import InputError
from solvers.formats import files

_INSTALL = (
    "install TeX Live or MiKTeX; on Debian or Ubuntu: "
    "apt-get install texlive-latex-base texlive-latex-recommended"
)
_PASSES = 3  # longtable settles its column widths over several


def compile_report(results: files.FilePath, out: files.FilePath) -> None:
    """Run pdflatex on `report.tex` in a folder of results, and write the PDF to `out`."""
    folder = Path(results)
    if not (folder / "report.tex").is_file():
        raise InputError(f"{folder} has no report.tex; run `mstsp verify` first")
    if not (pdflatex := shutil.which("pdflatex")):
        raise InputError(f"pdflatex is missing: {_INSTALL}")
    files.require_writable(out)
    command = [pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    with TemporaryDirectory() as scratch:
        for _ in range(_PASSES):
            run = subprocess.run(
                [*command, f"-output-directory={scratch}", "report.tex"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                errors="replace",
            )
            if run.returncode:
                cause = next((line for line in run.stdout.splitlines() if line[:1] == "!"), "")
                advice = f"; {_INSTALL}" if ".sty" in cause else ""
                raise InputError(f"pdflatex failed: {cause.lstrip('! ')}{advice}")
        files.write(out, Path(scratch, "report.pdf").read_bytes())

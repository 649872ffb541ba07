"""For `experiments`: files, and the formats of instances, tours and results."""

from solvers.formats import files
from solvers.formats.files import FilePath
from solvers.formats.loading import instance_files, names_a_grid, parse_shape
from solvers.formats.results.result import length_fields, result_text
from solvers.formats.tables.writing import as_text, csv_text
from solvers.formats.text import file_text
from solvers.formats.tours.reading import load_tour
from solvers.formats.tours.writing import lattice_csv, result_file, tsplib_tour

__all__ = [
    "FilePath",
    "as_text",
    "csv_text",
    "file_text",
    "files",
    "instance_files",
    "lattice_csv",
    "length_fields",
    "load_tour",
    "names_a_grid",
    "parse_shape",
    "result_file",
    "result_text",
    "tsplib_tour",
]

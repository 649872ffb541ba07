"""For `experiments`: files, and the formats of instances, tours and results."""

from solvers.formats import files, table
from solvers.formats.files import FilePath
from solvers.formats.loading import instance_files, names_a_grid, parse_shape
from solvers.formats.result_json import length_fields, result_text
from solvers.formats.tour_reader import load_tour
from solvers.formats.tour_writer import lattice_csv, result_file, tsplib_tour

__all__ = [
    "FilePath",
    "files",
    "instance_files",
    "lattice_csv",
    "length_fields",
    "load_tour",
    "names_a_grid",
    "parse_shape",
    "result_file",
    "result_text",
    "table",
    "tsplib_tour",
]

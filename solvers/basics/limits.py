"""The stated limits. Past them, input is refused before memory is allocated for it."""

from solvers.basics.errors import InputError

SOLVE_POINTS = 1_200_000
BACKEND_POINTS = 2_000  # for cpsat and mip, which build a model of every edge
# Under a window, beyond which the exact models hardly decide a threshold
WINDOW_MODEL_POINTS = 64
TRIANGLE_MODEL_POINTS = 150  # the MIP for the window 2, and a triangle certificate
MODEL_COEFFICIENTS = 3_000_000  # in a MIP that is written to a file
MATRIX_POINTS = 3_000  # so that a result, which holds its matrix, stays within FILE_BYTES
LATTICE_POINTS = 10**7
WINDOW = 100
FILE_POINTS = 1_200_000
FILE_CELLS = 48_000_000  # in a table; the largest edge list has 9 million rows
SHEET_ROWS = 2**20  # that a spreadsheet program takes
FILE_BYTES = 256 * 2**20  # after decompression
CERTIFICATE_NODES = 10_000  # in the tree of a subtour certificate
CERTIFICATE_DEPTH = 100
CERTIFICATE_LOAD = 2**38  # so that the loads of 2^24 edges add up within 64 bits
CERTIFICATE_WORK = 2 * 10**11  # pairs of points, times leaves and cuts; 4 cuts fit any lattice
TRIANGLE_WEIGHTS = 50_000  # in a triangle certificate, with those of its cuts
TRIANGLE_CUTS = 500
TRIANGLE_WEIGHT = 10**9  # of either sign; with the limits above, all loads add up within 64 bits
DIGITS = 100  # on either side of the decimal point
DERIVED_DIGITS = 500  # for squared lengths, and for matrix entries, which may be any float


def window_model_points(window: int) -> int:
    """The reach of the strongest exact model under a window."""
    return TRIANGLE_MODEL_POINTS if window == 2 else WINDOW_MODEL_POINTS


def require_size(points: int, limit: int, what: str) -> None:
    """Refuse too few points for a tour, or more than the limit."""
    if points < 3:
        raise InputError(f"{what} needs at least 3 points, not {points}")
    if points > limit:
        raise InputError(f"{what} of {points:,} points is past the limit of {limit:,}")


def require_cells(cells: int) -> None:
    if cells > FILE_CELLS:
        raise InputError(f"the table is past the limit of {FILE_CELLS:,} cells")


def require_bytes(count: int) -> None:
    if count > FILE_BYTES:
        raise InputError(f"the file is past the limit of {FILE_BYTES >> 20} MiB, unzipped")

"""The two folders in which a sweep keeps its results."""

SOLVED = "records"
CONSTRUCTED = "constructions"

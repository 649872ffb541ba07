"""What a table that cannot be read may be, to judge by its shape alone."""

IN_COLUMNS = "if the points lie in columns, turn the table, as with .T, .' or zip(xs, ys)"
CONDENSED = "if these are lengths as a condensed vector, as from pdist, squareform makes the matrix"


def hint_at_layout(height: int, width: int, asked: str | None) -> str:
    """Return the end of a refusal, which may be empty. `asked` is what it was to be read as."""
    if min(height, width) == 1 and max(height, width) >= 3 and asked != "points":
        return f"; {CONDENSED}"
    if height <= 3 and width > height and asked in (None, "points"):
        return f"; {IN_COLUMNS}"
    return ""

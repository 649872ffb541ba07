"""Points in space, in floating point: their cells, the levels of these, and a k-d tree."""

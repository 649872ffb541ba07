"""The default solver: bounds from above, merged cycle covers from below, CP-SAT in between."""

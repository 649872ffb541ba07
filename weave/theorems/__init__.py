"""What docs/theorem.md proves: the optimum of every grid and box, and tours that attain it."""

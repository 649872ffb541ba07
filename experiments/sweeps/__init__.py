"""Many solves: where they run, and how their results survive."""

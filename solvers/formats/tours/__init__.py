"""Tours: read as any tool writes them, and written as CSV or for TSPLIB."""

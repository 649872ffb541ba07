"""The format of TSPLIB 95 (G. Reinelt)."""

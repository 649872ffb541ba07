"""The referee: sweeps, claims, tables, figures, benchmarks and the command line."""

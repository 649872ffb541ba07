"""The benchmarks behind docs/benchmarks.md: `python -m experiments.bench`."""

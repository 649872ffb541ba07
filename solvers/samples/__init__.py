"""Seeded instances for tests and benchmarks. No solver imports them."""

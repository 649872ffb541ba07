"""Compile the Coq proofs, and hold them against the Python functions: `make proofs`."""

"""Coarse to fine, a multilevel scheme (Walshaw, 2002): each level's solution starts the next.

It only proposes tours and shortages, in floating point. What they are worth is decided in integers.
"""

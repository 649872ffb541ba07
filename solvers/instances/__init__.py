"""Instances: points or weights, and nothing about how to solve them."""

"""The search under a window: strides and annealing for tours, and crowds and models for bounds.

`methods` has the plan. A *round* is q + 1 consecutive points of an order, where q is the window.
Each two of them count. Floats only propose here. What that is worth is decided in integers.
"""

"""Removing the edges that no tour can use, with a reason for each removal."""

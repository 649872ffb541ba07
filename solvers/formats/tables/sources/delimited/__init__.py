"""Delimited text: find the rows of data, the header above them, and what else the text holds."""

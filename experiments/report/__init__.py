"""The documents that tie tables and figures together: a folder's README, and the PDF."""

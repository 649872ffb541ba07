"""Documents made of a folder's records: a table for a paper, a README, and the PDF."""

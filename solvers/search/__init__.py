"""The threshold search: which question to ask a back end next, and what its answer is worth."""

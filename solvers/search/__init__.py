"""The threshold search, and what it hands to a back end."""

"""Reading and writing instances, tours and results."""

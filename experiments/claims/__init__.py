"""Claims, and the evidence that they are held against."""

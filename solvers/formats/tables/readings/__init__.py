"""What a table can hold: points, a matrix or edges."""

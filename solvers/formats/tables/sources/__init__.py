"""Each kind of input, turned into a `Table`. None of them decides what the table holds."""

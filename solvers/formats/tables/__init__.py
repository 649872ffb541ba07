"""Points, matrices and edge lists, from files and from Python objects.

A reading is silent only if it accounts for the whole input. The stages are:

1. `formats.text` decodes a file.
2. `cells` splits the text into rows of cells.
3. `sources` makes a `Table` with named columns: of those rows, a workbook, JSON, an array or more.
4. `readings` tries the table as points, as a matrix and as edges. Each reading says how well the
   table supports it, and lists its doubts: what it leaves unexplained.
5. `decision` takes the best reading, and turns doubts and alternatives into notices or a refusal.
"""

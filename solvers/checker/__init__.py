"""Re-derive a result from its instance in integers, with no search and no formula.

`verdict` says what is checked. A certificate speaks about the graph of the edges strictly better
than some length, and shows that this graph holds no tour. `separator`, `counting`, `subtour`,
`triangle` and `crowd` each hold the mathematics of one kind. `better_edges` looks at the pairs of
points for them, and `boxes` says which pairs it may skip. The first four speak of closed tours:
`solvers.questions.closing` makes one of a path.
"""

"""The subtour LP, which finds subtour certificates and guides the search on large graphs."""

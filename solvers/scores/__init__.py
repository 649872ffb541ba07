"""From an instance to its threshold graphs, and to the edges next to a threshold."""

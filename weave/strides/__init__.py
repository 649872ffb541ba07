"""A linear-time tour for a window: the best stride through the grid; see docs/strides.md."""

"""Dense graphs as bit sets, and their connectivity. Nothing here knows of points or lengths."""

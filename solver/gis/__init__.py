"""From lines, points and polygons to a problem, and from a solution to feature tables."""

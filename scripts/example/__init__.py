"""Makes the example: a synthetic region, the same from every run."""

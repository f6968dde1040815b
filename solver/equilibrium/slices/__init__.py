"""The slices of a class whose values of time are spread, with one pool of paths for them all."""

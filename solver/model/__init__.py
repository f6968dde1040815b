"""Frozen values: the network, the demand, the tariffs and the solution."""

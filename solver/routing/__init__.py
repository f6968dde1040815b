"""The cheapest route under tolls."""

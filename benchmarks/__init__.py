"""Measurements. They print figures, and assert no time."""

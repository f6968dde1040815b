"""Widgets that show and change one part of the set-up."""

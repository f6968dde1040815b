"""The editor of one toll system."""

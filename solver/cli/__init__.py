"""The `tollpath` command."""

"""Files: scenarios, tables, layers and results."""

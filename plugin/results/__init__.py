"""Result files as styled layers, and their export."""

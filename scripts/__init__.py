"""Programs for developers, run through the Makefile."""

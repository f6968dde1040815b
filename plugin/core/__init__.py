"""The set-up in the project, its layers as the solver sees them, and work in the background."""

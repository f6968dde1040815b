"""Methods that find the user equilibrium, and the parts that they share."""

"""Tools that draw tolls on the map."""

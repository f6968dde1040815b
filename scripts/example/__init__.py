"""Makes the example: a synthetic region, the same from every run."""

# UTM zone 28 north, in the open Atlantic, so that nobody takes the region for a real one.
CRS, EASTING, NORTHING = "EPSG:32628", 480_000, 5_000_000

"""Other formats of network, turned into layers and a scenario."""

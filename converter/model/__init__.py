"""Records, fields and formats: what every other layer speaks of."""

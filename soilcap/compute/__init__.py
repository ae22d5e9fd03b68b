"""The formulas: arrays in SI, with no printing, files or units."""

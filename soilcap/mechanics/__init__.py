"""The formulas and solvers: arrays in SI, with no printing, files or units."""

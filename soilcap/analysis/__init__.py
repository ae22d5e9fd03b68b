"""From a validated case to its report, by way of the formulas."""

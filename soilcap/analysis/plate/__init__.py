"""Load tests: from a validated case to its report."""

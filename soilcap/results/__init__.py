"""Frozen reports, which carry all that a table or a figure shows."""

"""Validated cases, frozen results and units."""

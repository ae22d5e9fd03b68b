"""Figures. They need matplotlib, so nothing imports this package until one is asked for."""

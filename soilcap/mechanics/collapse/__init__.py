"""Numerical collapse loads of rigid-plastic soil with associated flow."""

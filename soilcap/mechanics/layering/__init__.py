"""How a formula for one soil is carried over to layers."""

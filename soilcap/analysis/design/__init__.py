"""The design check, and the search for a width."""

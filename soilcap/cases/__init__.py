"""The keys of a case, the rules between them, and a set of cases as arrays."""

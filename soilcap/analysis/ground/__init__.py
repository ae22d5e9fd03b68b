"""From a hole's records to the layers of a case."""

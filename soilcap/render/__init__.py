"""From a report to tables and machine formats."""

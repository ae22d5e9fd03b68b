"""The calculation report: one page of HTML that needs nothing else."""

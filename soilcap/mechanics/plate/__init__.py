"""Load tests. Settlements are in mm here, as they are read; all else is in kN and m."""

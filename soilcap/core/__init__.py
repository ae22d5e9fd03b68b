"""What every part needs: errors, units, arrays, notes and the working."""

"""From text to a validated case, with errors that name the place and the cure."""

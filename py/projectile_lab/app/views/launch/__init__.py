"""Launch: one flight, to look at, play back and aim."""

"""What the second Python needs for a student's script. It ships with matplotlib, and not with the app."""

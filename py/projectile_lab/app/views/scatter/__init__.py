"""Scatter: many shots that differ a little from the launch, and where they land."""

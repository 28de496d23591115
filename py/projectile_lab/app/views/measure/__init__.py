"""Measure: a throw from a video analysis, against the model and on the range map."""

"""Pieces that any view may use: markup, controls, charts and colours."""

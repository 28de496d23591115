"""Lessons, and their engine. ``docs/lessons.md`` describes their files and the stored answers."""

"""Bringing text into a project, and proposing entries from it."""

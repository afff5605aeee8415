"""Checks of translations in a project: running them, their findings, and people's verdicts."""

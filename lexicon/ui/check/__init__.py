"""The Check page: starting a check, judging its findings, and consistency."""

"""Translations that the target lexicon already lists, found through shared pivot terms."""

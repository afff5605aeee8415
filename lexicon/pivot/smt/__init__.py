"""Phrase-based statistical translation of the terms that match nothing."""

"""Scoring mergers against a reference or against held-out matches."""

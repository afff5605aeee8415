"""Adopting a glossary on Import, and its terms in the memory on the Dictionary page."""

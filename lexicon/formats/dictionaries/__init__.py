"""Reference works that are only consulted: built-in dictionaries, lexicons and thesauri."""

"""A file for each language's analyser, what they share, and the tags that name languages."""

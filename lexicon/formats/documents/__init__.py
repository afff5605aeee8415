"""Text without sentence pairs: translated documents, and lists of words."""

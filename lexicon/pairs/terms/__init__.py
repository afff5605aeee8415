"""Whether a headword is a term of its corpus's subject, and the orders that follow from it."""

"""Taking a glossary into the dictionary, and what follows from its terms and statuses."""

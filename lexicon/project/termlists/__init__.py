"""What a project keeps for term lists: texts, word spaces and dictionaries."""

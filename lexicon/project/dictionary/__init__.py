"""The dictionary that the decisions make: its articles, search, editing and concordance."""

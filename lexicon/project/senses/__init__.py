"""A project's headwords by sense: their corpus index, and people's corrections."""

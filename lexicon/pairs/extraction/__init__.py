"""From an aligned corpus to pairs of phrases, with their evidence and examples."""

"""The Senses page: a headword's senses as cards and pictures, and word choice."""

"""Terms cut into numbered units, the lemmas of those, and units written out again."""

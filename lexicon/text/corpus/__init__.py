"""A text too large for one place: its shards, their common vocabulary and its statistics."""

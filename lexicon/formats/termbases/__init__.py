"""Term bases and dictionaries with details, each format's reader beside its writer."""

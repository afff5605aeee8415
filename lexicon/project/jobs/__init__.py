"""Long work in a process of its own. Each kind of job lives with its subject."""

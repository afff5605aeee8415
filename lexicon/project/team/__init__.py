"""Who takes part in a project, what each has done, and how far they agree."""

"""The home page: a project's state, and making and opening projects."""

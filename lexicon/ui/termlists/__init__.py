"""The Term lists page: giving lists, and reading their translations."""

"""One HTML page to read, search and print, with its style sheet and its script."""

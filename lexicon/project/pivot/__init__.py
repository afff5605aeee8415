"""Merging two lexicons into a project, and the paths that its candidates took."""

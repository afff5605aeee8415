"""Rows and columns in any container: delimited text, workbooks and JSON Lines."""

"""Judge a table by what is in it: its header, the columns of its pairs, and their details."""

"""The files that hold tables, read into grids of cells and written from rows."""

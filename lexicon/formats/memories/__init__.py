"""Translation memories and translated files: formats that pair sentences."""

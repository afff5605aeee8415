"""Bytes, archives, encodings and XML: what every format stands on, and no format itself."""

"""The OASIS Data Model for Lexicography (DMLex 1.0), in XML."""

"""The project's file: its schema, migrations, imported sources and backups."""

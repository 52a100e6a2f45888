"""Writing, changing and removing notices."""

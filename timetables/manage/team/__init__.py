"""The people who manage a mosque."""

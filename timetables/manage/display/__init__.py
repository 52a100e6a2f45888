"""The settings of the hall's display."""

"""The screen in the prayer hall."""

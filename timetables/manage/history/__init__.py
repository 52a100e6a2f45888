"""Who changed what and when, and going back."""

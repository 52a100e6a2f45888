"""From uploaded bytes to sheets of text."""

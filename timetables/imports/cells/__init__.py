"""What the text of one cell says: a time, a date or a heading. Every stage reads cells."""

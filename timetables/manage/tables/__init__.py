"""The pages on which admins upload their own timetable."""

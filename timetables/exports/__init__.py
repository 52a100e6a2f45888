"""A timetable as files: print, spreadsheets and calendars."""

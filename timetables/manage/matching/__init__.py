"""Match my timetable: what was found, in plain words, and adopting it."""

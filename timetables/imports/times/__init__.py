"""From cells to checked times: the place, the clock, blanks and each doubt."""

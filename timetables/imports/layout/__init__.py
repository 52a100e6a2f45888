"""Where on a sheet the days stand, and what the words above them say."""

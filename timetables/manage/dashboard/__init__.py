"""A mosque’s overview: today, the chart of the year ahead, and its check."""

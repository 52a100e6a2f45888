"""What follows from a mosque's settings: its years, and every way of reading them."""

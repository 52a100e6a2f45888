"""How the tables of a PDF, a Word file or a picture become sheets, and how they are checked."""

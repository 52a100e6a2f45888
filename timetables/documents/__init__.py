"""Finding the tables in a PDF, a Word file or a picture, as grids of cells.

This package knows shapes and digits, but not prayers or dates, and imports nothing else of the
project. It runs as a process of its own, which `imports.from_documents` starts.
"""

"""How the hall's display looks and behaves."""

from mosques.entry.values import Part


class Display(Part):
    pass

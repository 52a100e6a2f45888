"""Reading scans and photos. Only this package needs the extra `pictures`."""

from timetables.documents.recognition.pages import recognise

__all__ = ["recognise"]

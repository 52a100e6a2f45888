"""The web server, which needs no proxy to shield it from slow clients.

gunicorn keeps the processes (`processes`). In each, uvicorn's event loop holds the connections
(`worker`, `connections`), and Django's few threads see only whole requests (`gateway`).
"""

from waqt_site.server.processes import Server, listen

__all__ = ["Server", "listen"]

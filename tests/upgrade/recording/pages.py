"""What a screen and a phone are sent, kept so that a test can stand in for the release's server.

Run as a program on a site that has loaded the recorded mosque file, it prints the replies as JSON.
"""

import base64
import html
import json
import re
from urllib.parse import urljoin

import django
import time_machine
from django.test import Client

# A morning in Ramadan, on a day that a table gives.
NOW = "2027-02-16T10:00:00+00:00"
HOME = "/m/east-street/"
FIRST = [HOME, f"{HOME}display/", f"{HOME}display/data.json", f"{HOME}display/worker.js"]
LINKED = re.compile(
    r'(?:<link [^>]*href|src|data-worker|data-copy)="([^"]+)"|url\("?([^")]+\.svg)"?\)'
)


def replies():
    """By address, without the fonts, which are large and decide nothing."""
    client, waiting, found = Client(), list(FIRST), {}
    # Marked as another release, since on the day of the recording today's code is the same.
    mark = re.search(r'data-release="(\w+)"', client.get(f"{HOME}display/").text)[1]
    earlier = mark[::-1]
    while waiting:
        if (address := waiting.pop()) in found:
            continue
        reply = client.get(address)
        assert reply.status_code == 200, address
        body = reply.getvalue().replace(mark.encode(), earlier.encode())
        found[address] = {"headers": dict(reply.headers), "body": base64.b64encode(body).decode()}
        if reply["Content-Type"].startswith(("text/html", "text/css")):
            links = LINKED.findall(body.decode())
            waiting += [urljoin(address, html.unescape(one or other)) for one, other in links]
    return found


if __name__ == "__main__":
    django.setup()
    with time_machine.travel(NOW, tick=False):
        print(json.dumps(replies()))

"""A burst of requests from wrk, to a site on loopback."""

import shutil
import subprocess
from dataclasses import dataclass

from benchmarks.rivals import HERE
from tests.waqt_site.stack.site import Site


@dataclass(frozen=True)
class Load:
    """Each line is a path, and may go on with an ETag and a paired screen's key."""

    lines: list[str]
    seconds: int = 1
    connections: int = 16
    keep_alive: bool = True


@dataclass(frozen=True)
class Burst:
    requests: int
    per_second: float
    p99_ms: float


def burst(site: Site, load: Load) -> Burst:
    """One failure stops the benchmark."""
    if not shutil.which("wrk"):
        raise SystemExit("This benchmark needs wrk.")
    listing = site.folder / "requests.txt"
    listing.write_text("\n".join(load.lines))
    command = ["wrk", "-t1", f"-c{load.connections}", f"-d{load.seconds}", "--timeout", "10"]
    command += ["-s", str(HERE / "load.lua"), f"http://127.0.0.1:{site.port}", "--", str(listing)]
    report = subprocess.check_output(command + ([] if load.keep_alive else ["close"]), text=True)
    requests, microseconds, p99, failures = map(float, report.splitlines()[-1].split())
    if failures or not requests:
        raise SystemExit(f"Requests such as {load.lines[0]} failed:\n{report}")
    return Burst(int(requests), requests / microseconds * 1e6, p99 / 1000)

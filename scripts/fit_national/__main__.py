"""Refit the national methods, or measure them: python -m scripts.fit_national fit|measure [FOLDER]

`fit` writes engine/fitted.json, and `measure` the shares that set-up shows; run the second after
the first. FOLDER holds national/ and official/, the authorities' tables with their manifests.
"""

import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from engine.fitted import FITTED_FILE
from mosques.places.evidence import EVIDENCE_FILE
from scripts.fit_national.fitting import fitted_file
from scripts.fit_national.measuring import comparisons, evidence_file
from scripts.fit_national.tables import REFERENCE, read_tables


def as_json(value: Any, depth: int, indent: str = "") -> str:
    """JSON with a line for each value that lies `depth` objects deep, so that diffs are short."""
    if not depth or not isinstance(value, dict) or not value:
        return json.dumps(value, ensure_ascii=False)
    inner = indent + " "
    lines = (f'{inner}"{key}": {as_json(item, depth - 1, inner)}' for key, item in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


parser = ArgumentParser(prog="python -m scripts.fit_national", description=__doc__)
parser.add_argument("step", choices=("fit", "measure"))
parser.add_argument("folder", nargs="?", type=Path, default=REFERENCE)
given = parser.parse_args()
if not given.folder.is_dir():
    parser.error(f"there are no tables in {given.folder}")
tables = read_tables(given.folder)
if given.step == "fit":
    FITTED_FILE.write_text(as_json(fitted_file(tables), 3) + "\n", encoding="utf-8")
else:
    EVIDENCE_FILE.write_text(
        as_json(evidence_file(comparisons(tables)), 2) + "\n", encoding="utf-8"
    )

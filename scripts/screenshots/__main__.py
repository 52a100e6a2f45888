import os
import sys
from pathlib import Path

import django
from django.core.management import call_command

PICTURES = Path(__file__).resolve().parents[2] / "docs" / "pictures"


def main(names: list[str]) -> None:
    # The tests' settings have a scratch data folder, and ignore those of any real site.
    os.environ.pop("DATABASE_URL", None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    # Django mistakes Playwright's event loop for asynchronous code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
    django.setup()
    from scripts.screenshots.scenes import SCENES
    from scripts.screenshots.studio import open_studio, save_small

    if unknown := [name for name in names if name not in SCENES]:
        sys.exit(f"There is no picture called {unknown[0]}. Choose from: {', '.join(SCENES)}.")
    call_command("migrate", verbosity=0)
    with open_studio() as studio:
        for name in names or SCENES:
            studio.reset()
            path = PICTURES / f"{name}.png"
            save_small(SCENES[name](studio), path)
            print(f"{path.name}: {path.stat().st_size // 1000} kB", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])

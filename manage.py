#!/usr/bin/env python
from waqt_site.cli import main

if __name__ == "__main__":
    main()

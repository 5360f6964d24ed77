"""Run the command line as ``python -m sage_dihedral``."""

from ._cli import main

if __name__ == "__main__":
    raise SystemExit(main())

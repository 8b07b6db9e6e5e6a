"""`python -m fogi_ui` is the `fogi` command."""

from fogi_ui.cli import main

if __name__ == "__main__":
    main()

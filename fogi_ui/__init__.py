"""What the pages share, and the `fogi` command. Nothing here is public API."""

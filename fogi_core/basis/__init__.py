"""FOGI bases: their construction, and the names of their properties."""

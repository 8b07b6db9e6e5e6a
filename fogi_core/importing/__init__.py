"""From an estimate as a user holds it to a scenario. docs/importing.md describes the formats."""

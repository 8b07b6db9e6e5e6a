"""What circuits can tell about a gate set."""

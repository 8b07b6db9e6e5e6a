"""Reading what people type, and typesetting what they read."""

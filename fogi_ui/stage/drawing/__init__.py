"""What several panels share: rows, bars, matrices, and the device's geometry."""

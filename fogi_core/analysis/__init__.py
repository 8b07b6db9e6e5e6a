"""What can be said about a noisy gate set: metrics, geometry, validity."""

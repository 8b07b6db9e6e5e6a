"""Paulis, channels, error generators and the linear algebra beneath them."""

"""Gate sets, their ideal gates, and circuits."""

"""From Sage's objects to the algorithms and back. A map is handed a model and terms."""

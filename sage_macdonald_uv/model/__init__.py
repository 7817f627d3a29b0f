"""A family over one field, with what has been computed there."""

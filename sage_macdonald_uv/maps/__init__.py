"""Maps to and from Sage's bases, specialising and comparing. Each is handed a parent."""

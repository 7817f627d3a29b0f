"""Tables on disk, and filling them in parallel. docs/tables.md defines the format."""

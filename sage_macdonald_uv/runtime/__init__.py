"""What surrounds a computation: its limits, progress bar, interrupts and settings."""

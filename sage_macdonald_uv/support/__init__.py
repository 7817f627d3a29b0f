"""What every other folder may use: checks of input, rings, parameters, limits and interrupts."""

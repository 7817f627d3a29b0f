"""The operators of sections 2 to 5 and 8, as the paper defines them. None uses the engine."""

"""Where the package meets the insides of Sage and Python: start-up, pickles, private names."""

"""What one family has computed: expansions, their inverses, branching, values and the dual."""

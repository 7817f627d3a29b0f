"""The matrix product of section 5 of the paper, one column at a time.

After the substitutions of section 6.1, column j has one diagonal boson, of colour j, and traced
bosons of the colours above it. The twist depends only on differences of colours, so removing the
first column leaves the same problem with every letter one smaller:

    f_mu = sum over nu of M[mu, nu](x) f_nu,

where nu runs over the rearrangements of the shorter shape. A *sweep* applies this step to each
column in turn. ``column`` has the weights and the trace that make up M. ``symmetric`` uses them to
expand P, and ``words`` to give f and values. Each column may have its own u and v. All results
include the normalisation Omega. Nothing here knows of Sage's parents.
"""

"""The three kinds of basis that ``MacdonaldUV.P`` can return, their elements and their maps."""

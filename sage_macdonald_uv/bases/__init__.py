"""The three parents that ``MacdonaldUV.P`` can return, their elements and their maps."""

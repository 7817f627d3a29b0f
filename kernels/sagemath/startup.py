"""Give Jupyter's Python kernel Sage's syntax, names and pictures.

The kernel that comes with Sage's wheels cannot start. ``make notebook`` puts this one in its place
in .venv, under the same name, so that a notebook saved with it also opens on a full Sage.
"""

from importlib.util import find_spec

from IPython import get_ipython

get_ipython().run_line_magic("load_ext", "sage.repl.ipython_extension")

if find_spec("sage.all_cmdline") is None:
    # On the wheels the extension binds Integer to int, which would make 1/2 a float.
    from passagemath_combinat import *
    from passagemath_flint import *
    from passagemath_modules import *

    if find_spec("passagemath_plot"):
        from passagemath_plot import *

from sage.repl.rich_output import get_display_manager
from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook

get_display_manager().switch_backend(BackendIPythonNotebook(), shell=get_ipython())

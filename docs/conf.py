"""How Sphinx builds the manual. Run ``make docs``."""

from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic
from sphinx.application import Sphinx

from sage_macdonald_uv import __version__

project, release = "sage_macdonald_uv", __version__
root_doc = "docs/index"
include_patterns = ["docs/*.md", "docs/*.rst", "doctests/*.rst", "notebooks/*.ipynb"]
exclude_patterns = [".*", "build"]
extensions = ["sphinx.ext.autodoc", "sphinx.ext.extlinks", "myst_nb", "sphinx-mathjax-offline"]
extensions.append("sphinx.ext.viewcode")  # links from the reference to the source

default_role = "math"  # as in Sage's docstrings
extlinks = {"arxiv": ("https://arxiv.org/abs/%s", "arXiv:%s")}
highlight_language = "python"
myst_enable_extensions = ["deflist", "dollarmath"]
myst_heading_anchors = 3
nb_execution_mode = "off"  # the tests run the notebooks

add_module_names = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"{project} {release}"
html_theme_options = {"light_css_variables": {"code-font-size": "75%"}}  # so that examples fit
html_show_copyright = False


class SessionLexer(RegexLexer):
    """Python after each prompt, and plain text elsewhere. Code with no prompt is all Python."""

    tokens: ClassVar = {
        "root": [
            (r"\A(?!sage: )[\s\S]+", using(PythonLexer)),
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def setup(app: Sphinx) -> None:
    """Highlight Sage sessions."""
    app.add_lexer("python", SessionLexer)

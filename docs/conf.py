"""Sphinx configuration."""

import sage_dihedral

project = "sage_dihedral"
release = sage_dihedral.__version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
default_role = "math"
highlight_language = "text"
exclude_patterns = ["_build"]
autodoc_member_order = "bysource"
autodoc_typehints = "none"
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
mathjax3_config = {"tex": {"macros": {"QQ": r"\mathbb{Q}", "ZZ": r"\mathbb{Z}"}}}

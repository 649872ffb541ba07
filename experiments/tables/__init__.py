"""Records turned into CSV, LaTeX and Markdown."""

# The tests open the report in a browser, and compile the LaTeX. They skip what is not installed.
PY_PACKAGES.test += chromium texlive-latex-base poppler-utils

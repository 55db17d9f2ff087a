# The tests open the report in a browser, and compile the LaTeX. They skip what is not installed.
OPTIONAL_PACKAGES ?= chromium texlive-latex-base poppler-utils
PY_PACKAGES.test += $(OPTIONAL_PACKAGES)

EXTRA_DIST += bench/more bench/programs bench/run.py bench/shapes.py tools

# ONLY picks tables, as in: make bench ONLY=compiler
bench: all
	@$(require_python)
	$(run_python) $(srcdir)/bench/run.py $(ONLY)

.PHONY: bench

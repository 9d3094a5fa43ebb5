EXTRA_DIST += \
  bench/library \
  bench/measure.py \
  bench/more \
  bench/numeric \
  bench/peers.py \
  bench/programs \
  bench/run.py \
  bench/shapes.py

# ONLY picks tables, as in: make bench ONLY=compiler
bench: all
	@$(require_python)
	$(run_python) $(srcdir)/bench/run.py $(ONLY)

.PHONY: bench

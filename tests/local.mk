EXTRA_DIST += \
  tests/chez \
  tests/commands \
  tests/fit_clues.py \
  tests/fuzz/seeds \
  tests/fuzz/target.c \
  tests/fuzz/words.dict \
  tests/harness.py \
  tests/l5_to_chez.py \
  tests/l5syntax.py \
  tests/library \
  tests/line_coverage.py \
  tests/mistakes.py \
  tests/programs \
  tests/release \
  tests/run.py \
  tests/slips.py \
  tests/soundness \
  tests/untyped.py

if HAVE_CUNIT
check_PROGRAMS = tests/unit/runner
endif

# The runner has an arena of its own, in which every block is a separate allocation.
tests_unit_runner_CPPFLAGS = $(AM_CPPFLAGS) -DL5_SEPARATE_BLOCKS
tests_unit_runner_LDADD = libcore.la -lcunit
tests_unit_runner_SOURCES = \
  src/base/arena.c \
  src/library/l5.c \
  tests/unit/allocation_test.c \
  tests/unit/bounds_test.c \
  tests/unit/collector_test.c \
  tests/unit/library_test.c \
  tests/unit/names_test.c \
  tests/unit/number_printing_test.c \
  tests/unit/parser_test.c \
  tests/unit/passes_test.c \
  tests/unit/rules_test.c \
  tests/unit/runner.c \
  tests/unit/scanner_test.c \
  tests/unit/source_test.c \
  tests/unit/unification_test.c \
  tests/unit/unit.h \
  tests/unit/verifier_test.c

# ONLY picks the tests whose names contain one of its words, as in: make check ONLY=errors
check-local: $(check_PROGRAMS)
	@test -n "$(check_PROGRAMS)" || { echo "make check needs CUnit (Debian package: libcunit1-dev)"; exit 1; }
	@$(require_python)
	$(run_python) $(srcdir)/tests/run.py $(ONLY)

# Needs GCC, and a build that was configured with --disable-shared CFLAGS="-O0 --coverage -D_Exit=exit".
# Without the last, a run that ends in an error would not write its counts.
coverage: all $(check_PROGRAMS)
	rm -rf tests/coverage && $(MKDIR_P) tests/coverage && find . -name '*.gcda' -exec rm {} +
	-CC="$(PYTHON) $(abs_srcdir)/tests/line_coverage.py cc" $(run_python) $(srcdir)/tests/run.py $(ONLY)
	$(run_python) $(srcdir)/tests/line_coverage.py
	rm -rf tests/coverage

FUZZ_SECONDS = 1800
fuzz_sources = tests/fuzz/target.c src/repl/forms.c src/repl/replies.c
fuzz_flags = -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
  -fno-sanitize-coverage=trace-cmp -DL5_SEPARATE_BLOCKS

# Needs Clang and its libFuzzer (Debian packages: clang libclang-rt-dev).
tests/fuzz/fuzzer: $(fuzz_sources) libcore.la
	$(MKDIR_P) tests/fuzz/corpus
	clang $(DEFS) $(AM_CPPFLAGS) $(fuzz_flags) -o $@ -lm $$(for file in $(fuzz_sources) $(core_sources); do \
	  case $$file in *.[cly]) file=$${file%.?}.c; test -f $$file && echo $$file || echo $(srcdir)/$$file;; esac; done)

fuzz: all
	$(MAKE) tests/fuzz/fuzzer
	tests/fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=1000 -timeout=10 -entropic=0 \
	  -dict=$(srcdir)/tests/fuzz/words.dict -artifact_prefix=tests/fuzz/ \
	  tests/fuzz/corpus $(srcdir)/tests/fuzz/seeds $(srcdir)/tests/programs $(srcdir)/examples

CLEANFILES += tests/fuzz/fuzzer
.PHONY: coverage fuzz

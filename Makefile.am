# One non-recursive build. Each folder lists its own files in a local.mk.
ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/include -Isrc -I. -I$(srcdir)
AM_CFLAGS = $(L5_CFLAGS)

core_sources =
bin_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = README.md bootstrap examples src/embed.awk

# Turns text files into the initialiser of an array of strings.
embed = $(MKDIR_P) $(@D) && LC_ALL=C $(AWK) -f $(srcdir)/src/embed.awk

require_python = test -n "$(PYTHON)" || { echo "this needs Python (Debian package: python3)"; exit 1; }
run_python = L5_BUILD="$(abs_builddir)" PYTHONDONTWRITEBYTECODE=1 $(PYTHON)

include grammar/local.mk
include src/base/local.mk
include src/diag/local.mk
include src/syntax/local.mk
include src/stdlib/local.mk
include src/sema/local.mk
include src/explain/local.mk
include src/query/local.mk
include src/ir/local.mk
include src/runtime/local.mk
include src/backend/local.mk
include src/library/local.mk
include src/cli/local.mk
include src/interpreter/local.mk
include src/repl/local.mk
include src/lsp/local.mk
include tests/local.mk
include bench/local.mk
include docs/local.mk
include editors/local.mk
include playground/local.mk

# The programs link this directly, so ./l5c is the real executable and needs no installed library.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES = $(core_sources)

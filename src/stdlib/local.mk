# A definition takes the place of an earlier one of its name, in the dialects that reach it.
library_files = \
  $(srcdir)/src/stdlib/lists.l5 \
  $(srcdir)/src/stdlib/numbers.l5 \
  $(srcdir)/src/stdlib/text.l5 \
  $(srcdir)/src/stdlib/containers.l5 \
  $(srcdir)/src/stdlib/other.l5 \
  $(srcdir)/src/stdlib/files.l5 \
  $(srcdir)/src/stdlib/rackunit.l5 \
  $(srcdir)/src/stdlib/scheme.l5 \
  $(srcdir)/src/stdlib/racket.l5

src/stdlib/rows.inc: $(library_files) $(srcdir)/src/stdlib/index.awk
	$(AM_V_GEN)$(MKDIR_P) $(@D) && LC_ALL=C $(AWK) -f $(srcdir)/src/stdlib/index.awk $(library_files) >$@.tmp && mv $@.tmp $@

BUILT_SOURCES += src/stdlib/rows.inc
CLEANFILES += src/stdlib/rows.inc
EXTRA_DIST += $(library_files) src/stdlib/index.awk

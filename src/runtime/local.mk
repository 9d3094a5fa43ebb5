# In an order in which each file comes after those that it includes.
runtime_parts = \
  $(srcdir)/src/runtime/value.h \
  $(srcdir)/src/runtime/system.h \
  $(srcdir)/src/runtime/program.h \
  $(srcdir)/src/runtime/output.h \
  $(srcdir)/src/runtime/memory.h \
  $(srcdir)/src/runtime/recursion.h \
  $(srcdir)/src/runtime/callers.h \
  $(srcdir)/src/runtime/start.h \
  $(srcdir)/src/runtime/heap.h \
  $(srcdir)/src/runtime/collector.h \
  $(srcdir)/src/runtime/calls.h \
  $(srcdir)/src/runtime/arithmetic.h \
  $(srcdir)/src/runtime/number_format.h \
  $(srcdir)/src/runtime/bits.h \
  $(srcdir)/src/runtime/lists.h \
  $(srcdir)/src/runtime/vectors.h \
  $(srcdir)/src/runtime/strings.h \
  $(srcdir)/src/runtime/conversion.h \
  $(srcdir)/src/runtime/characters.h \
  $(srcdir)/src/runtime/text.h \
  $(srcdir)/src/runtime/symbols.h \
  $(srcdir)/src/runtime/input.h \
  $(srcdir)/src/runtime/checks.h \
  $(srcdir)/src/runtime/walk.h \
  $(srcdir)/src/runtime/equality.h \
  $(srcdir)/src/runtime/tables.h \
  $(srcdir)/src/runtime/atoms.h \
  $(srcdir)/src/runtime/printing.h \
  $(srcdir)/src/runtime/files.h \
  $(srcdir)/src/runtime/ports.h \
  $(srcdir)/src/runtime/foreign.h \
  $(srcdir)/src/runtime/untyped.h \
  $(srcdir)/src/runtime/handlers.h

embedded_runtime = src/runtime/prologue.inc src/runtime/parts.inc

src/runtime/prologue.inc: $(srcdir)/src/runtime/prologue.h $(srcdir)/src/embed.awk
	$(AM_V_GEN)$(embed) $(srcdir)/src/runtime/prologue.h >$@.tmp && mv $@.tmp $@

src/runtime/parts.inc: $(runtime_parts) $(srcdir)/src/embed.awk
	$(AM_V_GEN)$(embed) $(runtime_parts) >$@.tmp && mv $@.tmp $@

BUILT_SOURCES += $(embedded_runtime)
CLEANFILES += $(embedded_runtime)
EXTRA_DIST += $(runtime_parts) src/runtime/prologue.h

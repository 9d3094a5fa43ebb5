# Not in core_sources, since the runtime's state is global.
interpreter_sources = \
  src/interpreter/calls.c \
  src/interpreter/code.h \
  src/interpreter/constants.c \
  src/interpreter/entries.c \
  src/interpreter/execute.h \
  src/interpreter/failures.h \
  src/interpreter/frames.c \
  src/interpreter/instructions.c \
  src/interpreter/interpreter.h \
  src/interpreter/liveness.c \
  src/interpreter/machine.c \
  src/interpreter/recovery.h \
  src/interpreter/session.h \
  src/interpreter/state.h \
  src/interpreter/tests.c \
  src/interpreter/translate.c \
  src/interpreter/translator.h

l5c_SOURCES += $(interpreter_sources)

interpreter_lists = src/interpreter/primitives.inc src/interpreter/runtime.inc

src/interpreter/primitives.inc: $(srcdir)/src/sema/primitives.def $(srcdir)/src/interpreter/primitives.awk
	$(AM_V_GEN)$(MKDIR_P) $(@D) && LC_ALL=C $(AWK) -f $(srcdir)/src/interpreter/primitives.awk \
	  $(srcdir)/src/sema/primitives.def >$@.tmp && mv $@.tmp $@

src/interpreter/runtime.inc: $(srcdir)/src/runtime/local.mk
	$(AM_V_GEN)$(MKDIR_P) $(@D) && for part in $(runtime_parts); do \
	  echo "#include \"runtime/$${part##*/}\""; done >$@.tmp && mv $@.tmp $@

BUILT_SOURCES += $(interpreter_lists)
CLEANFILES += $(interpreter_lists)
EXTRA_DIST += src/interpreter/primitives.awk

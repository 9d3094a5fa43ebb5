core_sources += \
  src/explain/annotate.c \
  src/explain/explain.h \
  src/explain/html.c \
  src/explain/judgment.c \
  src/explain/judgment.h \
  src/explain/latex.c \
  src/explain/rules.c \
  src/explain/text.c \
  src/explain/types.c

src/explain/page.inc: $(srcdir)/src/explain/page.html $(srcdir)/src/embed.awk
	$(AM_V_GEN)$(embed) $(srcdir)/src/explain/page.html >$@.tmp && mv $@.tmp $@

BUILT_SOURCES += src/explain/page.inc
CLEANFILES += src/explain/page.inc
EXTRA_DIST += src/explain/page.html

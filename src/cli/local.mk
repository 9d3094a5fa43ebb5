bin_PROGRAMS += l5c
l5c_LDADD = libcore.la
l5c_SOURCES = \
  src/cli/dependencies.c \
  src/cli/dependencies.h \
  src/cli/destination.c \
  src/cli/destination.h \
  src/cli/files.c \
  src/cli/files.h \
  src/cli/help.c \
  src/cli/job.c \
  src/cli/job.h \
  src/cli/main.c \
  src/cli/options.c \
  src/cli/options.h \
  src/cli/process.c \
  src/cli/process.h \
  src/cli/report.c \
  src/cli/report.h \
  src/cli/sarif.h \
  src/cli/toolchain.c \
  src/cli/toolchain.h

if HAVE_JANSSON
l5c_SOURCES += src/cli/sarif.c
l5c_LDADD += -ljansson
endif

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = src/cli/completion/l5c

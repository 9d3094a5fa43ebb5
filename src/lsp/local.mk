if HAVE_JANSSON
bin_PROGRAMS += l5-lsp
endif
l5_lsp_LDADD = libcore.la -ljansson
l5_lsp_SOURCES = \
  src/lsp/assistance.c \
  src/lsp/document.c \
  src/lsp/document.h \
  src/lsp/features.h \
  src/lsp/main.c \
  src/lsp/navigation.c \
  src/lsp/problems.c \
  src/lsp/transport.c \
  src/lsp/transport.h \
  src/lsp/workspace.c \
  src/lsp/workspace.h

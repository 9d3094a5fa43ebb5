core_sources += \
  src/diag/diagnostic.c \
  src/diag/diagnostic.h \
  src/diag/render.c \
  src/diag/render.h \
  src/diag/snippet.c \
  src/diag/snippet.h \
  src/diag/warnings.c \
  src/diag/warnings.h

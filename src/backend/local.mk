core_sources += \
  src/backend/c_text.c \
  src/backend/c_text.h \
  src/backend/calls.c \
  src/backend/checks.c \
  src/backend/compile.c \
  src/backend/compile.h \
  src/backend/conventions.c \
  src/backend/data.c \
  src/backend/debugging.c \
  src/backend/effort.c \
  src/backend/emitter.h \
  src/backend/foreign.c \
  src/backend/functions.c \
  src/backend/objects.c \
  src/backend/operands.c \
  src/backend/primitives.c \
  src/backend/quoted.c \
  src/backend/recursion.c \
  src/backend/runtime_parts.c \
  src/backend/runtime_parts.h \
  src/backend/statements.c \
  src/backend/vectors.c \
  src/backend/words.c

core_sources += \
  src/sema/check.h \
  src/sema/primitive.c \
  src/sema/primitive.h \
  src/sema/primitives.def \
  src/sema/type.h

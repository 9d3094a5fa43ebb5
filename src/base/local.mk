core_sources += \
  src/base/arena.c \
  src/base/arena.h \
  src/base/attributes.h \
  src/base/buffer.c \
  src/base/buffer.h \
  src/base/guard.c \
  src/base/guard.h \
  src/base/names.c \
  src/base/names.h \
  src/base/source.h \
  src/base/vector.h

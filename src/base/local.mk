core_sources += \
  src/base/arena.c \
  src/base/arena.h \
  src/base/attributes.h \
  src/base/buffer.c \
  src/base/buffer.h \
  src/base/file_reader.c \
  src/base/file_reader.h \
  src/base/guard.c \
  src/base/guard.h \
  src/base/limits.h \
  src/base/names.c \
  src/base/names.h \
  src/base/pages.c \
  src/base/pages.h \
  src/base/source.c \
  src/base/source.h \
  src/base/utf8.c \
  src/base/utf8.h \
  src/base/vector.h

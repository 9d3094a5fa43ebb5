core_sources += \
  src/query/occurrences.c \
  src/query/query.h \
  src/query/rename.c \
  src/query/scope.c \
  src/query/type_at.c

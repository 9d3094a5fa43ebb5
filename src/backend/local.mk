core_sources += \
  src/backend/compile.h

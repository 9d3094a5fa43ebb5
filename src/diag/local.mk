core_sources += \
  src/diag/diagnostic.h

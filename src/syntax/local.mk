core_sources += \
  src/syntax/ast.h \
  src/syntax/language.h \
  src/syntax/parse.h \
  src/syntax/print.h

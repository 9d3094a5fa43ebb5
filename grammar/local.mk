AM_YFLAGS = -d -Wall -Wno-yacc

core_sources += \
  grammar/l5_parser.y \
  grammar/l5_scanner.l \
  grammar/parser.h \
  grammar/scanner.h \
  grammar/simpl_parser.y \
  grammar/simpl_scanner.l \
  grammar/tfae_parser.y \
  grammar/tfae_scanner.l

BUILT_SOURCES += grammar/l5_parser.h grammar/simpl_parser.h grammar/tfae_parser.h

include_HEADERS = include/l5.h

lib_LTLIBRARIES = libl5.la
libl5_la_SOURCES = src/library/l5.c
libl5_la_LIBADD = libcore.la
libl5_la_LDFLAGS = -version-info 1:0:1 -no-undefined -export-symbols-regex '^l5_'

pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = src/library/l5.pc

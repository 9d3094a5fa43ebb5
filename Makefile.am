# One non-recursive build. Each folder lists its own files in a local.mk.
AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -I$(srcdir)/src -I$(srcdir)/include -Isrc -I.
AM_CFLAGS = -std=c11 -Wall -Wextra -pedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -pthread

core_sources =
core_generated =
unit_sources =
BUILT_SOURCES =
CLEANFILES =
MAINTAINERCLEANFILES =
EXTRA_DIST =
TESTS =
check_PROGRAMS =

include src/base/local.mk
include src/diag/local.mk
include src/syntax/local.mk
include src/sema/local.mk
include src/ir/local.mk
include src/backend/local.mk

noinst_LIBRARIES = libcore.a
libcore_a_SOURCES = $(core_sources)
nodist_libcore_a_SOURCES = $(core_generated)

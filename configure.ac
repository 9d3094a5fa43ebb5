AC_PREREQ([2.70])
AC_INIT([l5c], [0.1.0])
AC_CONFIG_SRCDIR([src/base/arena.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-extra-portability tar-ustar])
AM_SILENT_RULES([yes])

AC_CHECK_PROGS([l5_any_compiler], [gcc cc clang])
AS_IF([test -z "$CC$l5_any_compiler"],
      [AC_MSG_ERROR([a C compiler is needed (Debian packages: gcc libc6-dev)])])
AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_AWK
: "${AR_FLAGS=cr}"
LT_INIT([disable-static])
m4_foreach_w([flag], [-std=c11 -Wall -Wextra -pedantic -Wshadow -Wstrict-prototypes
                      -Wmissing-prototypes -fvisibility=hidden], [L5_CFLAG(flag)
])

AC_PROG_LEX([noyywrap])
AC_PROG_YACC
L5_GENERATOR([LEX], [flex], [grammar/l5_scanner.c])
L5_GENERATOR([YACC], [bison], [grammar/l5_parser.c])
L5_BISON_VERSION([3.6], [grammar/l5_parser.c])

m4_foreach([needed], [[fmod, m], [pthread_create, pthread]],
  [AC_SEARCH_LIBS(m4_argn(1, needed), m4_argn(2, needed), [],
     [AC_MSG_ERROR([the C library is incomplete (Debian package: libc6-dev)])])
])
AC_SEARCH_LIBS([iconv_open], [iconv])

AC_ARG_WITH([jansson],
  [AS_HELP_STRING([--without-jansson], [leave out l5-lsp and SARIF output])])
L5_OPTIONAL_LIBRARY([JANSSON], [jansson.h], [jansson], [json_pack], [$with_jansson])
AS_IF([test "$have_JANSSON" = yes],
      [AC_DEFINE([HAVE_JANSSON], [1], [Define if Jansson is there.])],
      [test "x$with_jansson" = xyes],
      [AC_MSG_ERROR([Jansson is missing (Debian package: libjansson-dev)])])

dnl l5c loads libedit as it runs, and is not linked with it.
AC_ARG_WITH([libedit],
  [AS_HELP_STRING([--without-libedit], [leave editing, history and completion out of the REPL])])
L5_OPTIONAL_LIBRARY([LIBEDIT], [histedit.h], [edit], [el_init], [$with_libedit])
AS_IF([test "$have_LIBEDIT" = yes],
      [AC_SEARCH_LIBS([dlopen], [dl], [AC_DEFINE([HAVE_LIBEDIT], [1], [Define if libedit is there.])])],
      [test "x$with_libedit" = xyes],
      [AC_MSG_ERROR([libedit is missing (Debian package: libedit-dev)])])

L5_OPTIONAL_LIBRARY([CUNIT], [CUnit/Basic.h], [cunit], [CU_initialize_registry], [yes])
AC_PATH_PROG([PYTHON], [python3])

AC_CONFIG_FILES([Makefile src/library/l5.pc])
AC_OUTPUT

AS_IF([test "$have_JANSSON" = no],
      [AC_MSG_NOTICE([skipping l5-lsp and SARIF output, which need Jansson (Debian package: libjansson-dev)])])
AS_IF([test "$have_LIBEDIT" = no],
      [AC_MSG_NOTICE([skipping line editing in the REPL, which needs libedit (Debian package: libedit-dev)])])
AS_IF([test "$have_CUNIT" = no],
      [AC_MSG_NOTICE([make check needs CUnit (Debian package: libcunit1-dev)])])
AS_IF([test -z "$PYTHON"],
      [AC_MSG_NOTICE([make check needs Python (Debian package: python3)])])

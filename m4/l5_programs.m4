# L5_GENERATOR(VARIABLE, PROGRAM, GENERATED-FILE)
# Stops if VARIABLE does not run PROGRAM, unless GENERATED-FILE came ready-made in a tarball.
AC_DEFUN([L5_GENERATOR],
[AS_IF([test ! -f "$srcdir/$3" && ! $$1 --version 2>/dev/null | grep -i $2 >/dev/null],
       [AC_MSG_ERROR([$2 is needed to build from a git clone (Debian package: $2)])])])

# L5_BISON_VERSION(VERSION, GENERATED-FILE)
# Stops if Bison is older, as the one that comes with macOS is, unless GENERATED-FILE is there.
AC_DEFUN([L5_BISON_VERSION],
[printf '%s\n' '%require "$1"' '%%' 'start: ;' >conftest.y
AS_IF([test ! -f "$srcdir/$2" && ! $YACC -o conftest.c conftest.y >/dev/null 2>&1],
      [AC_MSG_ERROR([Bison $1 or later is needed to build from a git clone (on macOS: brew install bison, and put it first in PATH)])])
rm -f conftest.y conftest.c])

# L5_CFLAG(FLAG)
# Adds FLAG to L5_CFLAGS if the C compiler takes it.
AC_DEFUN([L5_CFLAG],
[AC_MSG_CHECKING([whether $CC takes $1])
l5_saved_CFLAGS=$CFLAGS
CFLAGS="$CFLAGS -Werror $1"
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[extern int unused;]])],
                  [AC_MSG_RESULT([yes]); L5_CFLAGS="$L5_CFLAGS $1"],
                  [AC_MSG_RESULT([no])])
CFLAGS=$l5_saved_CFLAGS
AC_SUBST([L5_CFLAGS])])

# L5_OPTIONAL_LIBRARY(NAME, HEADER, LIBRARY, FUNCTION, WANTED)
# Sets have_NAME to yes or no, and the conditional HAVE_NAME to match. WANTED of no skips the search.
AC_DEFUN([L5_OPTIONAL_LIBRARY],
[have_$1=no
AS_IF([test "x$5" != xno],
      [AC_CHECK_HEADER([$2], [AC_CHECK_LIB([$3], [$4], [have_$1=yes])])])
AM_CONDITIONAL([HAVE_$1], [test "$have_$1" = yes])])

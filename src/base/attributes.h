/* Hints for the C compilers that take them. */
#ifndef L5C_BASE_ATTRIBUTES_H
#define L5C_BASE_ATTRIBUTES_H

#ifdef __GNUC__
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define VPRINTF_LIKE(format_index) __attribute__((format(printf, format_index, 0)))
#define OUT_OF_LINE __attribute__((noinline))
#define PREFETCH(address) __builtin_prefetch((const void *)(address))
#else
#define OUT_OF_LINE
#define PREFETCH(address) ((void)(address))
#define PRINTF_LIKE(format_index)
#define VPRINTF_LIKE(format_index)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif

/* What the program asks of ISO C and of the C compiler. */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE 1
#endif

/* A fused multiply-add rounds once where L5 rounds twice. */
#if defined(__clang__) || !defined(__GNUC__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__FP_FAST_FMA)
#pragma GCC optimize("fp-contract=off")
#endif

/* The x87 rounds differently too, since its registers are wider than a double. */
#if defined(__i386__) && !defined(__SSE2_MATH__) && defined(__GNUC__) && !defined(__clang__)
#pragma GCC target("sse2", "fpmath=sse")
#endif

/* From version 12, GCC joins neighbouring loads and stores into wide ones. Roots and fields are
 * mostly read just after they are written, and a load that spans two stores waits for both. */
#if !defined(__clang__) && defined(__GNUC__) && __GNUC__ >= 12
#pragma GCC optimize("no-tree-slp-vectorize")
#endif

#include <errno.h>
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wctype.h>

#ifdef __GNUC__
#define L5_OUT_OF_LINE __attribute__((noinline, unused))
#define L5_INLINE __attribute__((always_inline, unused)) inline
#define L5_RARELY(test) __builtin_expect(!!(test), 0)
#else
#define L5_OUT_OF_LINE
#define L5_INLINE inline
#define L5_RARELY(test) (test)
#endif

/* For a function that the C compiler should not compare with others, or copy. */
#if !defined(__clang__) && defined(__GNUC__) && __GNUC__ >= 8
#define L5_APART __attribute__((noipa, unused))
#else
#define L5_APART L5_OUT_OF_LINE
#endif

/* The same, for one with too little in it to repay the costly passes. */
#if !defined(__clang__) && defined(__GNUC__) && __GNUC__ >= 8 && defined(__OPTIMIZE__)
#define L5_SLIGHT __attribute__((noipa, unused, optimize("Og")))
#else
#define L5_SLIGHT L5_APART
#endif

/* For code that takes longer to optimise than to run. */
#if defined(__clang__)
#define L5_PLAIN __attribute__((noinline, unused, optnone))
#elif defined(__GNUC__)
#define L5_PLAIN __attribute__((noinline, unused, optimize("O0")))
#else
#define L5_PLAIN
#endif

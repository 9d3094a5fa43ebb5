/* The number primitives that are not an operator of C.
 *
 * Those named "whole" serve numbers that the compiler has proved to be whole and at most 2^62 in
 * size. They give exactly what the doubles would. */
#ifndef L5C_RUNTIME_ARITHMETIC_H
#define L5C_RUNTIME_ARITHMETIC_H

#include "runtime/value.h"

/* Rounds an exact sum or product as a double would have. */
static inline int64_t l5_round_whole(int64_t exact) {
    return L5_RARELY(exact != (int32_t)exact) ? (int64_t)(double)exact : exact;
}

/* The same, for one that can be too large in one direction only. */
static inline int64_t l5_round_high(int64_t exact) {
    return L5_RARELY(exact > INT32_MAX) ? (int64_t)(double)exact : exact;
}

static inline int64_t l5_round_low(int64_t exact) {
    return L5_RARELY(exact < INT32_MIN) ? (int64_t)(double)exact : exact;
}

/* These two serve operands that are not negative. */
static inline int64_t l5_quotient_natural(int64_t dividend, int64_t divisor) {
    return (int64_t)((uint64_t)dividend / (uint64_t)divisor);
}

static inline int64_t l5_modulo_natural(int64_t dividend, int64_t divisor) {
    return (int64_t)((uint64_t)dividend % (uint64_t)divisor);
}

static inline int64_t l5_modulo_whole(int64_t dividend, int64_t divisor) {
    int64_t rest = dividend % divisor;
    return rest != 0 && (rest ^ divisor) < 0 ? rest + divisor : rest;
}

static inline int64_t l5_abs_whole(int64_t a) {
    return a < 0 ? -a : a;
}

static inline int64_t l5_min_whole(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t l5_max_whole(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* Whether the machine can divide them as integers, which is many times quicker than fmod. */
static inline bool l5_divide_as_whole(double dividend, double divisor) {
    return fabs(dividend) < 0x1p63 && (double)(int64_t)dividend == dividend &&
           fabs(divisor) < 0x1p63 && (double)(int64_t)divisor == divisor && divisor != 0;
}

static inline double l5_quotient(double dividend, double divisor) {
    double ratio = dividend / divisor;
    return fabs(ratio) < 0x1p52 ? copysign((double)(int64_t)ratio, ratio) : ratio;
}

static inline double l5_remainder(double dividend, double divisor) {
    if (L5_RARELY(!l5_divide_as_whole(dividend, divisor))) {
        return fmod(dividend, divisor);
    }
    return copysign((double)((int64_t)dividend % (int64_t)divisor), dividend);
}

static inline double l5_modulo(double dividend, double divisor) {
    if (L5_RARELY(!l5_divide_as_whole(dividend, divisor))) {
        double rest = fmod(dividend, divisor);
        return rest == 0                     ? copysign(0, divisor)
               : (rest < 0) != (divisor < 0) ? rest + divisor
                                             : rest;
    }
    return copysign((double)l5_modulo_whole((int64_t)dividend, (int64_t)divisor), divisor);
}

/* A C compiler that sees the operand may round a result differently from the C library. Hiding
 * the operand keeps a program's output the same at every level of optimisation. */
static inline double l5_hidden(double number) {
    volatile double hidden = number;
    return hidden;
}

/* Hiding the NaN keeps its test a branch, which is quicker here than a conditional move. */
static inline double l5_min(double a, double b) {
    if (L5_RARELY(a != a)) {
        return l5_hidden(a);
    }
    return a < b ? a : b;
}

static inline double l5_max(double a, double b) {
    if (L5_RARELY(a != a)) {
        return l5_hidden(a);
    }
    return a > b ? a : b;
}

static inline double l5_expt(double base, double power) {
    return pow(l5_hidden(base), l5_hidden(power));
}

static inline double l5_exp(double number) {
    return exp(l5_hidden(number));
}

static inline double l5_log(double number) {
    return log(l5_hidden(number));
}

static inline double l5_sin(double number) {
    return sin(l5_hidden(number));
}

static inline double l5_cos(double number) {
    return cos(l5_hidden(number));
}

static inline double l5_tan(double number) {
    return tan(l5_hidden(number));
}

static inline double l5_asin(double number) {
    return asin(l5_hidden(number));
}

static inline double l5_acos(double number) {
    return acos(l5_hidden(number));
}

static inline double l5_angle(double y, double x) {
    return atan2(l5_hidden(y), l5_hidden(x));
}

static inline bool l5_is_integer(L5Value value) {
    return l5_is_number(value) && l5_number(value) - floor(l5_number(value)) == 0;
}

static inline double l5_atan(double number) {
    return atan(l5_hidden(number));
}

#endif

/* Numbers as bits: the bitwise operations, and random numbers. */
#ifndef L5C_RUNTIME_BITS_H
#define L5C_RUNTIME_BITS_H

#include "runtime/number_format.h"

static inline int64_t l5_bits_of(double number, L5Site site) {
    if (L5_RARELY(!(number >= -0x1p53 && number < 0x1p53 && number == (double)(int64_t)number))) {
        l5_fail_with_number(
            site, "a bit operation needs a whole number within 2^53, but was given ", number, "");
    }
    return (int64_t)number;
}

static inline int64_t l5_bit_and(double a, double b, L5Site site) {
    int64_t left = l5_bits_of(a, site);
    return left & l5_bits_of(b, site);
}

static inline int64_t l5_bit_or(double a, double b, L5Site site) {
    int64_t left = l5_bits_of(a, site);
    return left | l5_bits_of(b, site);
}

static inline int64_t l5_bit_xor(double a, double b, L5Site site) {
    int64_t left = l5_bits_of(a, site);
    return left ^ l5_bits_of(b, site);
}

static inline double l5_shift(double number, double places, L5Site site) {
    int64_t bits = l5_bits_of(number, site);
    int64_t count = l5_bits_of(places, site);
    if (count >= 0) {
        return count < 63 ? (double)bits * (double)((int64_t)1 << count)
                          : ldexp((double)bits, count < 2048 ? (int)count : 2048);
    }
    count = count < -63 ? 63 : -count;
    return (double)(bits < 0 ? ~(~bits >> count) : bits >> count);
}

static inline double l5_milliseconds(void) {
    struct timespec now = {0, 0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static struct {
    uint64_t state;
    bool is_seeded;
} l5_generator;

/* Spreads each bit of the word over all of the result. */
static inline uint64_t l5_scramble(uint64_t word) {
    word = (word ^ word >> 32) * 0x9E3779B97F4A7C15U;
    word = (word ^ word >> 29) * 0xBF58476D1CE4E5B9U;
    return word ^ word >> 32;
}

static inline void l5_random_seed(double seed) {
    l5_generator.state = l5_scramble(l5_box_number(seed));
    l5_generator.is_seeded = true;
}

/* A counter with an odd step, scrambled, after SplitMix. */
static inline double l5_random(void) {
    if (L5_RARELY(!l5_generator.is_seeded)) {
        l5_random_seed(l5_milliseconds());
    }
    l5_generator.state += 0x9E3779B97F4A7C15U;
    return (double)(l5_scramble(l5_generator.state) >> 11) * 0x1p-53;
}

#endif

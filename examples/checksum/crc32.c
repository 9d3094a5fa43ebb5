/* The CRC-32 of zip and PNG, for checksum.l5. */
#include <stdint.h>
#include <stdlib.h>

/* Returns NULL if there is no memory. */
void *crc_new(void) {
    return calloc(1, sizeof(uint32_t));
}

void crc_add(void *state, const char *text) {
    uint32_t crc = ~*(uint32_t *)state;
    for (; *text != '\0'; text++) {
        crc ^= (unsigned char)*text;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320U : 0);
        }
    }
    *(uint32_t *)state = ~crc;
}

/* A double, since a long may have only 32 bits. */
double crc_value(void *state) {
    return *(uint32_t *)state;
}

/* The twin of mandelbrot.l5. */
#include <stdio.h>

static int escape_time(double cr, double ci) {
    double zr = 0;
    double zi = 0;
    int i = 0;
    for (; i != 200 && !(zr * zr + zi * zi > 4); i++) {
        double next = zr * zr - zi * zi + cr;
        zi = 2 * (zr * zi) + ci;
        zr = next;
    }
    return i;
}

int main(void) {
    const int size = 1800;
    long total = 0;
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
            total += escape_time(3.0 * x / size - 2, 2.0 * y / size - 1);
        }
    }
    return printf("%ld\n", total) < 0;
}

/* The twin of examples/n-body.l5: the same arithmetic in the same order, on arrays of structs. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BODIES = 5
};

typedef struct {
    double x, y, z;
} Vec;

typedef struct {
    double mass;
    Vec position;
    Vec velocity;
} Body;

/* In suns, and with the motion of a day. */
static const Body planets[BODIES - 1] = {
    {9.54791938424326609e-04,
     {4.84143144246472090, -1.16032004402742839, -1.03622044471123109e-01},
     {1.66007664274403694e-03, 7.69901118419740425e-03, -6.90460016972063023e-05}},
    {2.85885980666130812e-04,
     {8.34336671824457987, 4.12479856412430479, -4.03523417114321381e-01},
     {-2.76742510726862411e-03, 4.99852801234917238e-03, 2.30417297573763929e-05}},
    {4.36624404335156298e-05,
     {1.28943695621391310e+01, -1.51111514016986312e+01, -2.23307578892655734e-01},
     {2.96460137564761618e-03, 2.37847173959480950e-03, -2.96589568540237556e-05}},
    {5.15138902046611451e-05,
     {1.53796971148509165e+01, -2.59193146099879641e+01, 1.79258772950371181e-01},
     {2.68067772490389322e-03, 1.62824170038242295e-03, -9.51592254519715870e-05}},
};

static Vec plus(Vec a, Vec b) {
    return (Vec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static Vec scale(double k, Vec a) {
    return (Vec){k * a.x, k * a.y, k * a.z};
}

static double dot(Vec a, Vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vec separation(const Body *from, const Body *to) {
    return plus(to->position, scale(-1, from->position));
}

static Vec acceleration(const Body *body, const Body *bodies) {
    Vec total = {0, 0, 0};
    for (const Body *other = bodies; other < bodies + BODIES; other++) {
        if (other != body) {
            Vec d = separation(body, other);
            double squared = dot(d, d);
            total = plus(total, scale(other->mass / (squared * sqrt(squared)), d));
        }
    }
    return total;
}

static void step(double dt, Body *bodies) {
    Body next[BODIES];
    for (int i = 0; i < BODIES; i++) {
        Vec velocity = plus(bodies[i].velocity, scale(dt, acceleration(&bodies[i], bodies)));
        next[i] = (Body){bodies[i].mass, plus(bodies[i].position, scale(dt, velocity)), velocity};
    }
    memcpy(bodies, next, sizeof next);
}

static void report(const Body *bodies) {
    double energy = 0;
    for (int i = BODIES - 1; i >= 0; i--) {
        energy += bodies[i].mass / 2 * dot(bodies[i].velocity, bodies[i].velocity);
        for (int k = i + 1; k < BODIES; k++) {
            Vec d = separation(&bodies[i], &bodies[k]);
            energy -= bodies[i].mass * bodies[k].mass / sqrt(dot(d, d));
        }
    }
    (void)printf("%.9g\n", floor(0.5 + energy * 1e9) / 1e9);
}

int main(int count, char **arguments) {
    double pi = 4 * atan(1);
    double solar_mass = 4 * (pi * pi);
    Body bodies[BODIES];
    Vec momentum = {0, 0, 0};
    for (int i = 1; i < BODIES; i++) {
        Body planet = planets[i - 1];
        bodies[i] =
            (Body){planet.mass * solar_mass, planet.position, scale(365.24, planet.velocity)};
        momentum = plus(momentum, scale(bodies[i].mass, bodies[i].velocity));
    }
    bodies[0] = (Body){solar_mass, {0, 0, 0}, scale(-1 / solar_mass, momentum)};
    report(bodies);
    for (long left = count > 1 ? strtol(arguments[1], NULL, 10) : 1000; left > 0; left--) {
        step(0.01, bodies);
    }
    report(bodies);
    return 0;
}

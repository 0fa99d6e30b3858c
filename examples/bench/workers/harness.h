// The same as harness.rs, with the summing consumer and the file as one piece.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static uint64_t checksum(char *text, size_t length);

static inline uint64_t consume(uint64_t sum, uint64_t kind, uint64_t end) {
    return (sum << 7 | sum >> 57) + (end << 10) + kind;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t length = ftell(file);
    rewind(file);
    char *text = calloc(length + 2, 1); // flex wants two NULs
    if (!text || fread(text, 1, length, file) != length) return 1;
    for (char line[64]; fgets(line, sizeof line, stdin);) {
        for (size_t at = 0; at < length; at += 64) ((volatile char *)text)[at];
        double start = now();
        uint64_t sum = checksum(text, length);
        printf("%llu %.9f\n", (unsigned long long)sum, now() - start);
        fflush(stdout);
    }
    return 0;
}

// The same as harness.rs, for the commands `loop` and `parser`. Each worker adds `bump` and `in_a_loop`.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define END UINT32_MAX

typedef const unsigned char *Place;
typedef struct { Place start; size_t length; } Text;
typedef struct {
    size_t start;
    uint32_t kind;
    size_t end;
    Text text;
    Place base, cursor;
    uint32_t mode, depth;
} Parser;

// The stack of start conditions.
static uint32_t *stack;

static void open_parser(Parser *parser, char *text, size_t length);
__attribute__((noinline)) static void bump(Parser *parser);
__attribute__((noipa)) uint64_t in_a_loop(char *text, size_t length, Text *last);

static inline uint64_t mix(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 7 | sum >> 57) + (kind + (start << 10) + (end << 32));
}

__attribute__((noipa)) uint64_t behind_a_parser(char *text, size_t length) {
    Parser parser = {0};
    open_parser(&parser, text, length);
    for (uint64_t sum = 0;;) {
        bump(&parser);
        if (parser.kind == END) return sum;
        if (!(parser.kind & 1)) {
            if (!(parser.kind & 2)) __asm__ volatile("/* 0 */"); else __asm__ volatile("/* 2 */");
        } else {
            if (!(parser.kind & 2)) __asm__ volatile("/* 1 */"); else __asm__ volatile("/* 3 */");
        }
        sum = mix(sum, parser.kind, parser.start, parser.end);
    }
}

static double cpu_seconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t length = ftell(file);
    rewind(file);
    char *text = calloc(length + 2, 1); // flex wants two NULs
    stack = calloc(length + 1, sizeof *stack); // each push takes a byte of input at least
    if (!text || !stack || fread(text, 1, length, file) != length) return 1;
    for (char command[64]; fgets(command, sizeof command, stdin);) {
        int loop = !strcmp(command, "loop\n");
        if (!loop && strcmp(command, "parser\n")) return 1;
        for (size_t at = 0; at < length; at += 64) ((volatile char *)text)[at];
        Text last;
        double start = cpu_seconds();
        uint64_t sum = loop ? in_a_loop(text, length, &last) : behind_a_parser(text, length);
        printf("%llu %.9f\n", (unsigned long long)sum, cpu_seconds() - start);
        fflush(stdout);
    }
    return 0;
}

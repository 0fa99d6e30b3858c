// HARNESS

#define TOKEN(k) kind = k; goto token
#define SKIP continue
#define ONE_BACK YYCURSOR--
#define READ_ON(helper, error) \
    YYCURSOR = (const unsigned char *)helper((const char *)start, (const char *)YYCURSOR); \
    if (!YYCURSOR) { YYCURSOR = base + length; TOKEN(error); }

static uint64_t checksum(char *text, size_t length) {
    const unsigned char *base = (const unsigned char *)text, *YYCURSOR = base, *YYMARKER = base;
    for (uint64_t sum = 0, kind;;) {
        const unsigned char *start = YYCURSOR;
/*!re2c
re2c:yyfill:enable = 0;
re2c:define:YYCTYPE = "unsigned char";

// RULES
* { return sum; }
*/
    token:
        sum = consume(sum, kind, YYCURSOR - base);
    }
}

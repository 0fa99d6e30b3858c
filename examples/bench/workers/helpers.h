// The same as helpers.rs, on text that ends in NUL. They give NULL if the delimiter is never closed.

static inline const char *nested_comment(const char *start, const char *at) {
    for (int depth = 1; depth > 0;) {
        if (!at[0]) return NULL;
        if (at[0] == '/' && at[1] == '*') depth++, at += 2;
        else if (at[0] == '*' && at[1] == '/') depth--, at += 2;
        else at++;
    }
    return at;
}

static inline const char *raw_string(const char *start, const char *at) {
    size_t hashes = 0;
    for (; start < at; start++) hashes += *start == '#';
    while ((at = strchr(at, '"'))) {
        if (strspn(++at, "#") >= hashes) return at + hashes;
    }
    return NULL;
}

static inline const char *tagged_string(const char *start, const char *at) {
    size_t length = at - start;
    for (; (at = strchr(at, '$')); at++) {
        if (!strncmp(at, start, length)) return at + length;
    }
    return NULL;
}

/* The parsers, as functions of arbitrary bytes. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

struct fuzz_target {
    const char *name;
    bool decoded; /* the input goes through text_decode first, as it does in the program */
    bool (*parse)(char *text, size_t size);
};

/* Ends with an empty entry. */
extern const struct fuzz_target fuzz_targets[];

/* Returns whether the input was accepted. Aborts if what was read breaks the parser's promises. */
bool fuzz_run(const struct fuzz_target *target, const char *data, size_t size);

#include "runtime/util/text.h"

#include "runtime/util/file.h"

#include <ctype.h>
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct decoder {
    const unsigned char *at, *end;
    int width; /* bytes in a code unit */
    bool big_endian;
};

/* Without a mark, the zero bytes of the first character tell: our inputs start with ASCII. */
static struct decoder detect(const unsigned char *b, size_t size) {
    struct decoder d = {b, b + size, 1, false};
    if (size < 2)
        return d;
    d.big_endian = b[0] == 0 || (b[0] == 0xfe && b[1] == 0xff);
    if (d.big_endian || b[1] == 0 || (b[0] == 0xff && b[1] == 0xfe))
        d.width = size >= 4 && (d.big_endian ? b[0] + b[1] : b[2] + b[3]) == 0 ? 4 : 2;
    return d;
}

static uint32_t next_unit(struct decoder *d) {
    uint32_t unit = 0;
    if (d->end - d->at < d->width) {
        d->at = d->end;
        return 0;
    }
    for (int i = 0; i < d->width; i++)
        unit = unit << 8 | d->at[d->big_endian ? i : d->width - 1 - i];
    d->at += d->width;
    return unit;
}

static uint32_t next_character(struct decoder *d) {
    uint32_t first = next_unit(d);
    if (d->width == 2 && (first & 0xfc00) == 0xd800)
        return 0x10000 + ((first & 0x3ff) << 10 | (next_unit(d) & 0x3ff));
    if (d->width > 1 || first < 0xc2 || first > 0xf4)
        return first;
    int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1;
    uint32_t value = first & (0x3fU >> more);
    for (int i = 0; i < more; i++) {
        if (d->end - d->at <= i || (d->at[i] & 0xc0) != 0x80)
            return first;
        value = value << 6 | (d->at[i] & 0x3fU);
    }
    d->at += more;
    return value;
}

static void put_character(struct buffer *out, uint32_t c) {
    static const unsigned char lead[4] = {0, 0xc0, 0xe0, 0xf0};
    if (c > 0x10ffff || (c >= 0xd800 && c < 0xe000))
        c = 0xfffd;
    unsigned char bytes[4];
    int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    for (int i = more; i > 0; i--, c >>= 6)
        bytes[i] = (unsigned char)(0x80 | (c & 0x3f));
    bytes[0] = (unsigned char)(lead[more] | c);
    buffer_add(out, bytes, (size_t)more + 1);
}

int text_decode(struct buffer *out, const char *bytes, size_t size, struct lcdlp_error *error) {
    struct decoder d = detect((const unsigned char *)bytes, size);
    buffer_puts(out, "");
    for (uint32_t c, previous = 0; d.at < d.end; previous = c) {
        c = next_character(&d);
        if (c == 0)
            return FAIL_INPUT(error, "this is not a text file; save it as plain text");
        if (c == 0xfeff || c == 0x200b || c == 0x1a || (c == '\n' && previous == '\r'))
            continue;
        if (c == 0xa0 || c == 0x202f)
            put_character(out, ' ');
        else if (c == 0x2212 || c == 0x2013)
            put_character(out, '-');
        else
            put_character(out, c == '\r' ? '\n' : c);
    }
    return out->failed ? FAIL_MEMORY(error) : LCDLP_OK;
}

int text_read(struct buffer *out, const char *path, size_t limit, struct lcdlp_error *error) {
    struct buffer raw = {0};
    int status = file_read(&raw, path, limit, error);
    if (!status && (status = text_decode(out, raw.data, raw.size, error)))
        error_prefix(error, "%s", path);
    buffer_clear(&raw);
    return status;
}

char *text_next_line(char **rest) {
    char *line = *rest;
    if (!*line)
        return NULL;
    *rest += strcspn(line, "\n");
    if (**rest)
        *(*rest)++ = '\0';
    return line;
}

char *text_trim(char *text) {
    while (isspace((unsigned char)*text))
        text++;
    for (size_t size = strlen(text); size && isspace((unsigned char)text[size - 1]); size--)
        text[size - 1] = '\0';
    return text;
}

bool text_to_long(long *value, const char *text, long low, long high) {
    char *end;
    errno = 0;
    long number = strtol(text, &end, 10);
    if (errno || end == text)
        return false;
    const char *fraction = end + (*end == '.'), *rest = fraction + strspn(fraction, "0123456789");
    long digits = rest - fraction, exponent = 0;
    if ((*rest == 'e' || *rest == 'E') && rest[1] == '+' && isdigit((unsigned char)rest[2])) {
        exponent = strtol(rest + 2, &end, 10);
        rest = end;
    } else if (digits == 3) {
        return false; /* it may be a thousands group */
    }
    for (long i = 0; i < exponent; i++) {
        if (i > 18 || number < 0 || number > (LONG_MAX - 9) / 10 || strchr(text, '-'))
            return false;
        number = 10 * number + (i < digits ? fraction[i] - '0' : 0);
    }
    if (exponent < digits && (long)strspn(fraction + exponent, "0") < digits - exponent)
        return false;
    if (rest[strspn(rest, " \t")] || number < low || number > high)
        return false;
    *value = number;
    return true;
}

void text_copy_valid(char *out, size_t room, const char *text) {
    struct decoder d = {(const unsigned char *)text, (const unsigned char *)text + strlen(text), 1,
                        false};
    struct buffer valid = {0};
    size_t size = 0;
    while (d.at < d.end && valid.size < room) {
        uint32_t c = next_character(&d);
        put_character(&valid, c < ' ' ? '?' : c);
        size = valid.size < room ? valid.size : size;
    }
    if (size)
        memcpy(out, valid.data, size);
    out[size] = '\0';
    buffer_clear(&valid);
}

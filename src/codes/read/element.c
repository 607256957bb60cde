#include "codes/read/element.h"

#include "trusted/base/memory.h"
#include "trusted/lp/alphabet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SPACE " \t\n"

/* Moves past the text, and the given characters before it, if it comes next. */
static bool take(const char **at, const char *skipped, const char *text) {
    const char *next = *at + strspn(*at, skipped);
    if (strncmp(next, text, strlen(text)) != 0)
        return false;
    *at = next + strlen(text);
    return true;
}

static bool take_number(const char **at, long *value) {
    const char *next = *at + strspn(*at, SPACE);
    char *end;
    if (!isdigit((unsigned char)*next))
        return false;
    *value = strtol(next, &end, 10);
    *at = end;
    return true;
}

/* The digit q - 1 generates the units of GF(2) and GF(3), and the digit 2 those of GF(4). */
static int power_of_generator(int q, long exponent) {
    return 1 + (int)(exponent % (q - 1));
}

/* GAP's "0*Z(q)", "Z(q)" or "Z(2^2)^e". It may break a line between any two parts. */
static struct element gap_element(const char *start, int q) {
    const char *at = start;
    long multiple = 1, size = 0, degree = 1, power = 1;
    bool negative = take(&at, "", "-");
    if ((take_number(&at, &multiple) && !take(&at, SPACE, "*")) || !take(&at, SPACE, "Z") ||
        !take(&at, SPACE, "("))
        return (struct element){0};
    bool whole = take_number(&at, &size) && (!take(&at, SPACE, "^") || take_number(&at, &degree)) &&
                 take(&at, SPACE, ")") && (!take(&at, SPACE, "^") || take_number(&at, &power));
    size = degree == 1 ? size : degree == 2 && size == 2 ? 4 : 0;
    const struct alphabet *field = alphabet(q);
    if (!whole || (size != q && size != field->characteristic) || multiple >= field->characteristic)
        return (struct element){(size_t)(at - start), -1, 0};
    int value = field->product[multiple][power_of_generator((int)size, power)];
    return (struct element){(size_t)(at - start), negative ? field->negative[value] : value, 0};
}

/* Returns the letter that stands for the name. */
static char take_generator(const char **at) {
    static const struct {
        const char *text;
        char letter;
    } names[] = {{"\\omega", 'w'},  {"\xcf\x89", 'w'}, {"w", 'w'},  {"\\alpha", 'a'},
                 {"\xce\xb1", 'a'}, {"a", 'a'},        {"z2", 'z'}, {"z", 'z'},
                 {"$.1", '$'},      {"F.1", '$'},      {"K.1", '$'}};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (take(at, "", names[i].text))
            return names[i].letter;
    return 0;
}

static struct element quaternary_element(const char *start) {
    const char *at = start;
    bool barred = take(&at, "", "\\bar") || take(&at, "", "\\overline");
    bool braced = barred && take(&at, " ", "{");
    at += barred ? strspn(at, " ") : 0;
    char letter = take_generator(&at);
    if (!letter || (braced && !take(&at, " ", "}")))
        return (struct element){0};
    long power = 1;
    if (take(&at, "", "\xc2\xb2") || take(&at, "", "^{2}") || take(&at, "", "**2") ||
        take(&at, "", "\xcc\x84") || take(&at, "", "\xcc\x85")) { /* a raised 2, and two bars */
        power = 2;
    } else if (at[0] == '^' && at[1] >= '0' && at[1] <= '3' && !isdigit((unsigned char)at[2])) {
        power = at[1] - '0';
        at += 2;
    }
    return (struct element){(size_t)(at - start), power_of_generator(4, barred ? 2 * power : power),
                            letter};
}

struct element element_atom(const char *at, int q) {
    struct element element = strchr(SPACE, *at) ? (struct element){0} : gap_element(at, q);
    return element.size || q != 4 ? element : quaternary_element(at);
}

struct element element_named(const char *start, int q) {
    const char *at = start;
    bool one_first = q == 4 && take(&at, "", "1") && take(&at, " ", "+");
    at = one_first ? at + strspn(at, " ") : start;
    struct element e = element_atom(at, q);
    const char *end = at + e.size;
    if (one_first && !e.letter)
        return (struct element){0};
    if (one_first ||
        (e.letter && take(&end, " ", "+") && take(&end, " ", "1") && !isdigit((unsigned char)*end)))
        return (struct element){(size_t)(end - start), alphabet(4)->sum[e.value][1], e.letter};
    return e;
}

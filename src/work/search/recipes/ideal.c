#include "work/search/recipes/ideal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The monic polynomial whose roots are the conjugates of the reciprocals. */
static struct polynomial reciprocal(const struct polynomial *p, int q) {
    const struct alphabet *f = alphabet(q);
    struct polynomial r = {p->degree};
    for (int i = 0; i <= p->degree; i++)
        r.at[i] = f->conjugate[f->product[p->at[p->degree - i]][f->inverse[p->at[0]]]];
    return r;
}

/* The irreducible factors of x^m - constant, each as its digits. */
static const json_t *factors_of(struct builder *b, int m, int constant) {
    char key[32];
    snprintf(key, sizeof key, "factors %d %d", m, constant);
    struct polynomial *factors =
        json_object_get(b->memo, key) ? NULL : malloc((size_t)m * sizeof *factors);
    if (factors) {
        json_t *list = json_array();
        for (int i = polynomial_factorise(factors, b->q, m, constant) - 1; i >= 0; i--) {
            struct polynomial partner = reciprocal(&factors[i], b->q),
                              monic = reciprocal(&partner, b->q);
            json_array_append_new(list,
                                  json_stringn((const char *)monic.at, (size_t)monic.degree + 1));
        }
        json_object_set_new(b->memo, key, list);
    }
    free(factors);
    return json_object_get(b->memo, key);
}

static void add_factor(struct ideal *x, struct polynomial *generator, const struct polynomial *f) {
    struct polynomial rest = *generator;
    polynomial_divide(generator, &rest, f, x->q);
    x->check = polynomial_product(&x->check, f, x->q);
    x->small_factor = !x->k || f->degree < x->small_factor.degree ? *f : x->small_factor;
    x->k += f->degree;
}

/* Mostly the check polynomial is its own reciprocal, as an LCD code needs. */
bool ideal_draw(struct ideal *x, struct builder *b, int m, int k) {
    int q = b->q, constant = q > 2 && m % (q - 1) == 0 ? 1 + builder_below(b, 2) : 1;
    const json_t *factors = factors_of(b, m, constant);
    int count = (int)json_array_size(factors);
    struct polynomial generator = polynomial_binomial(q, m, constant);
    bool paired = builder_below(b, 6);
    *x = (struct ideal){q, m, constant, .check = {0, {1}}};
    b->work += 2e4;
    for (int i = 0, first = builder_below(b, count), step = count ? builder_unit(b, count) : 0;
         i < count; i++) {
        const json_t *digits = json_array_get(factors, (size_t)((first + i * step) % count));
        struct polynomial f = {(int)json_string_length(digits) - 1}, rest = generator;
        if (x->k + f.degree > k || (f.degree == 1 && builder_below(b, 2)))
            continue;
        memcpy(f.at, json_string_value(digits), (size_t)f.degree + 1);
        struct polynomial partner = reciprocal(&f, q);
        bool alone = memcmp(f.at, partner.at, (size_t)f.degree + 1) == 0;
        polynomial_divide(NULL, &rest, &f, q);
        if (rest.degree >= 0 || (paired && !alone && x->k + 2 * f.degree > k))
            continue;
        add_factor(x, &generator, &f);
        if (paired && !alone)
            add_factor(x, &generator, &partner);
        x->hull += paired || alone ? 0 : f.degree;
    }
    if (x->k < max_int(3, k - 4))
        return false;
    for (int i = 0; i <= generator.degree; i++)
        vector_set(&x->basis[0], i, generator.at[i]);
    for (int r = 1; r < x->k; r++)
        x->basis[r] = vector_shift(q, m, &x->basis[r - 1], m, constant);
    x->even = q == 2 && vector_weight(m, &x->basis[0]) % 2 == 0;
    return true;
}

struct vector ideal_random_word(const struct ideal *x, struct builder *b) {
    struct vector word = {0};
    for (int r = 0; r < x->k; r++)
        vector_add(x->q, x->m, &word, builder_below(b, x->q), &x->basis[r]);
    return word;
}

struct vector ideal_join(const struct ideal *x, const struct vector *blocks, int count) {
    struct vector row = {0};
    for (int c = 0; c < count * x->m; c++)
        vector_set(&row, c, vector_entry(&blocks[c / x->m], c % x->m));
    return row;
}

const char *ideal_family(const struct ideal *x, int blocks) {
    if (x->constant == 1)
        return blocks > 1 ? "quasi-cyclic" : "cyclic";
    return blocks > 1 ? "quasi-twisted" : "constacyclic";
}

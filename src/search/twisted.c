#include "search/twisted.h"

/* Fills the places with cycles of length m, and what is left with shorter ones. */
static bool choose_cycles(struct family *f, struct workshop *w) {
    int place = 0;
    f->length_count = 0;
    for (int length = f->m; length >= 1 && place < f->n; length--) {
        int cycles = (f->n - place) / length;
        if (f->m % length || (f->constant == 2 && f->m / length % 2 == 0) || !cycles)
            continue;
        if (length > 1 && cycles > (length == f->m) && workshop_below(w, 8) == 0)
            cycles--;
        if (!cycles)
            continue;
        if (f->length_count == COUNT_OF(f->lengths) || (length == 1 && cycles > 3))
            return false;
        f->ends[f->length_count] = 0;
        while (cycles--)
            f->ends[f->length_count] |= (bitset)1 << ((place += length) - 1);
        f->lengths[f->length_count++] = length;
    }
    return place == f->n;
}

bool family_choose_module(struct family *f, struct workshop *w, int k) {
    w->work += 10.0 * f->factor_count * f->m;
    int q = w->region.q, count = f->factor_count, most = min_int(MOST_GENERATORS, f->n / f->m);
    bool sparing = workshop_below(w, 4) == 0;
    for (f->count = 0; k > 0 && f->count < most; f->count++) {
        struct generator *generator = &f->generators[f->count];
        int order[MOST_FACTORS] = {0};
        *generator = (struct generator){polynomial_binomial(q, f->m, f->constant), 0};
        for (int i = 0; i < count; i++) {
            int j = workshop_below(w, i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        for (int i = 0; i < count; i++) {
            const struct polynomial *factor = &f->factors[order[i]];
            if (factor->degree > k || (sparing && workshop_below(w, 3) == 0))
                continue;
            struct polynomial whole = generator->g;
            polynomial_divide(&generator->g, &whole, factor, q);
            generator->dimension += factor->degree;
            k -= factor->degree;
        }
    }
    return k == 0;
}

bool family_choose_map(struct family *f, struct workshop *w, int n, int m) {
    f->n = n;
    f->m = m;
    f->even = f->by_dual = false;
    f->constant = w->region.q == 3 && m % 2 == 0 ? 1 + workshop_below(w, 2) : 1;
    w->work += 100;
    if (!choose_cycles(f, w))
        return false;
    f->factor_count = polynomial_factorise(f->factors, w->region.q, m, f->constant);
    w->work += 2.0 * f->factor_count * m * m;
    return true;
}

bool family_choose(struct family *f, struct workshop *w, int n, int k, int least) {
    int cycles = 1 + workshop_below(w, 1 + workshop_below(w, 12));
    int m = max_int(2, n / cycles - workshop_below(w, 3));
    if (m < least || !family_choose_map(f, w, n, m))
        return false;
    for (int i = 0; i < 4; i++)
        if (family_choose_module(f, w, k))
            return true;
    return false;
}

static struct packed_word shift(const struct family *f, struct packed_word v) {
    struct packed_word out = {0};
    bitset inner = ~(bitset)0;
    for (int i = 0; i < f->length_count; i++) {
        bitset wrapped = v.support & f->ends[i];
        out.support |= wrapped >> (f->lengths[i] - 1);
        out.twos |= (wrapped & (f->constant == 2 ? ~v.twos : v.twos)) >> (f->lengths[i] - 1);
        inner &= ~f->ends[i];
    }
    return (struct packed_word){out.support | (v.support & inner) << 1, out.twos | (v.twos & inner)
                                                                                       << 1};
}

static struct packed_word apply(const struct family *f, const struct polynomial *p,
                                struct packed_word v, int q) {
    struct packed_word image = {0};
    for (int i = p->degree; i >= 0; i--)
        image = word_add(q, shift(f, image), p->at[i], v);
    return image;
}

/* Its rows may be dependent. */
static void draw_module(struct packed *code, const struct family *f, struct workshop *w) {
    code->q = w->region.q;
    code->n = f->n;
    code->k = 0;
    for (const struct generator *g = f->generators; g < f->generators + f->count; g++) {
        struct packed_word v = workshop_word(w, f->n);
        if (f->even && !f->by_dual && bits_count(v.support) % 2)
            v.support ^= (bitset)1 << workshop_below(w, f->n);
        struct packed_word word = apply(f, &g->g, v, code->q);
        for (int i = 0; i < g->dimension; i++, word = shift(f, word))
            code->rows[code->k++] = word;
    }
    w->work += 100 + 10.0 * f->m * f->count + 0.5 * code->q * code->k * code->k;
}

void family_draw(struct packed *code, const struct family *f, struct workshop *w) {
    if (!f->by_dual) {
        draw_module(code, f, w);
        packed_reduce(code);
        return;
    }
    struct packed dual;
    draw_module(&dual, f, w);
    if (f->even)
        dual.rows[dual.k++] = (struct packed_word){bits_below(dual.n), 0};
    packed_dual(code, &dual);
}

bool family_subcode(struct packed *subcode, const struct packed *code, const struct family *f,
                    struct workshop *w) {
    packed_copy(subcode, code);
    for (int times = 1 + workshop_below(w, 2); times > 0; times--) {
        const struct polynomial *factor = &f->factors[workshop_below(w, f->factor_count)];
        for (int r = 0; r < code->k; r++)
            subcode->rows[r] = apply(f, factor, subcode->rows[r], code->q);
    }
    packed_reduce(subcode);
    return subcode->k > 0 && subcode->k < code->k;
}

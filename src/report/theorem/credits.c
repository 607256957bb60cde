#include "report/theorem/credits.h"

#include "trusted/base/memory.h"

#include <string.h>

#define T(name) TERM(TERM_##name)
#define TRANSACTIONS "IEEE Transactions on Information Theory"

/* The sentence is followed by the authors. A source without a journal is a preprint or a chapter.
 */
static const struct source {
    terms of;
    const char *sentence, *key, *authors, *title, *journal;
    int volume, year;
    const char *note;
} sources[] = {
    {TERM(ROW_DELSARTE) | TERM(ROW_SPLIT_DELSARTE), "The linear programming bound is from",
     "Delsarte73", "P. Delsarte",
     "An algebraic approach to the association schemes of coding theory",
     "Philips Research Reports Supplements", 10, 1973},
    {TERM(ROW_COUNT), "The counting inequality for LCD codes is from", "DKOSS17",
     "S. T. Dougherty and J.-L. Kim and B. Ozkaya and L. Sok and P. Sole",
     "The combinatorics of LCD codes: linear programming bound and orthogonal matrices",
     "International Journal of Information and Coding Theory", 4, 2017},
    {T(BRANCHES), "The use of the Gauss phase is from", "KangXiong", "M.-H. Kang and M. Xiong",
     "Linear programming bounds for binary and ternary LCD codes", .note = "Preprint"},
    {T(PAIRS), "The LP on pairs of words is from", "ADDS19",
     "A. Alahmadi and M. Deza and M. Dutour Sikiric and P. Sole",
     "The joint weight enumerator of an LCD code and its dual", "Discrete Applied Mathematics", 257,
     2019},
    {T(RESIDUAL) | T(Y1), "Excluding weights by shorter codes follows", "Brouwer93",
     "A. E. Brouwer", "The linear programming bound for binary linear codes", TRANSACTIONS, 39,
     1993},
    {T(BLOCKS), "LPs on blocks follow", "Jaffe00", "D. B. Jaffe",
     "Optimal binary linear codes of length at most 30", "Discrete Mathematics", 223, 2000},
    {T(CLASSIFICATION), "The classification follows the canonical augmentation of", "McKay98",
     "B. D. McKay", "Isomorph-free exhaustive generation", "Journal of Algorithms", 26, 1998},
    {T(CLASSIFICATION), "Its steps follow", "BBK21", "I. Bouyukliev and S. Bouyuklieva and S. Kurz",
     "Computer classification of linear codes", TRANSACTIONS, 67, 2021},
    {T(DIMENSION), "Small dimensions have been treated by other means by", "AHS21",
     "M. Araya and M. Harada and K. Saito",
     "Characterization and classification of optimal LCD codes", "Designs, Codes and Cryptography",
     89, 2021},
    {T(ENUMERATION), "The enumeration is Brouwer and Zimmermann's, as described by", "Grassl06",
     "M. Grassl", "Searching for linear codes with large minimum distance", .year = 2006,
     .note = "In Discovering Mathematics with Magma, Springer"},
    {T(ALTERNANT), "Alternant codes, which include BCH and Goppa codes, are from", "Helgert74",
     "H. J. Helgert", "Alternant codes", "Information and Control", 26, 1974},
    {T(POLES), "Tails for Goppa codes are from", "SKHN76",
     "Y. Sugiyama and M. Kasahara and S. Hirasawa and T. Namekawa",
     "Further results on Goppa codes and their applications to constructing efficient binary codes",
     TRANSACTIONS, 22, 1976},
    {T(X), "Construction X is from", "SRC72", "N. J. A. Sloane and S. M. Reddy and C.-L. Chen",
     "New binary codes", TRANSACTIONS, 18, 1972},
    {T(CONCATENATION), "Generalised concatenation is from", "BlokhZyablov74",
     "E. L. Blokh and V. V. Zyablov", "Coding of generalized concatenated codes",
     "Problems of Information Transmission", 10, 1974},
    {T(CURVE), "Goppa's codes on curves are treated as by", "HLP98",
     "T. Hoholdt and J. H. van Lint and R. Pellikaan", "Algebraic geometry codes", .year = 1998,
     .note = "In Handbook of Coding Theory, Elsevier"},
    {T(PARITY), "The parity column of an LCD code is from", "Bouyuklieva21", "S. Bouyuklieva",
     "Optimal binary LCD codes", "Designs, Codes and Cryptography", 89, 2021},
    {T(COUNTING), "The counting argument adapts those of R. R. Varshamov and", "Gilbert52",
     "E. N. Gilbert", "A comparison of signalling alphabets", "Bell System Technical Journal", 31,
     1952},
};

/* With commas in place of all but the last "and". */
static void put_authors(struct buffer *out, const char *at) {
    for (const char *next; (next = strstr(at, " and ")) && strstr(next + 1, " and ");
         at = next + strlen(" and "))
        buffer_printf(out, "%.*s, ", (int)(next - at), at);
    buffer_puts(out, at);
}

void credits_put(struct prose *out, terms used, int q) {
    used = with_needs(used, q);
    if (used & ~T(WEIGHTS))
        prose_heading(out, "Credit");
    for (const struct source *s = sources; s < sources + COUNT_OF(sources); s++) {
        if (!(used & s->of))
            continue;
        prose_printf(out, "%s ", s->sentence);
        put_authors(&out->paragraph, s->authors);
        prose_printf(out, out->latex ? "~\\cite{%s}. " : ", %s. ", out->latex ? s->key : s->title);
    }
    if (used & (T(PROJECTION_PROOF) | T(U)))
        prose_puts(
            out,
            "The use of the orthogonal projection is lcdlp's own, and has not been refereed. ");
    if (q == 4 && (used & T(PROJECTION_PROOF)))
        prose_puts(out, "Its identity is the shadow transform of quantum coding theory; see the LP "
                        "bounds of C.-Y. Lai and A. Ashikhmin.");
    prose_end(out);
}

void bibliography_put(struct buffer *out, terms used, int q) {
    int count = 0;
    for (const struct source *s = sources; s < sources + COUNT_OF(sources); s++) {
        if (!(with_needs(used, q) & s->of))
            continue;
        buffer_printf(out, "%s\\bibitem{%s} ", count++ ? "" : "\\begin{thebibliography}{99}\n",
                      s->key);
        put_authors(out, s->authors);
        buffer_printf(out, s->journal ? ", \\emph{%s}, %s %d" : ", \\emph{%s}, %s", s->title,
                      s->journal ? s->journal : s->note, s->volume);
        buffer_printf(out, s->year ? " (%d).\n" : ".\n", s->year);
    }
    buffer_puts(out, count ? "\\end{thebibliography}\n" : "");
}

void bibtex_put(struct buffer *out, terms used, int q) {
    for (const struct source *s = sources; s < sources + COUNT_OF(sources); s++) {
        if (!(with_needs(used, q) & s->of))
            continue;
        buffer_printf(out, "@%s{%s,\n  author = {%s},\n  title = {{%s}},\n",
                      s->journal ? "article" : "misc", s->key, s->authors, s->title);
        buffer_printf(out,
                      s->journal ? "  journal = {%s},\n  volume = {%d},\n" : "  note = {%s%.0d},\n",
                      s->journal ? s->journal : s->note, s->volume);
        buffer_printf(out, s->year ? "  year = {%d}\n}\n" : "}\n", s->year);
    }
}

/* A program that uses GLPK, FLINT and GMP itself, and calls the library from two threads. */
#include <fenv.h>
#include <flint/fmpz.h>
#include <glpk.h>
#include <gmp.h>
#include <lcdlp/lcdlp.h>
#include <pthread.h>
#include <stdio.h>

static int count_output(void *count, const char *text) {
    (void)text;
    ++*(int *)count;
    return 1;
}

static void *ask(void *answer) {
    int bound = 0;
    for (int i = 0; i < 5; i++)
        if (lcdlp_bound(&bound, 2, 20, 8, "gauss", NULL) == LCDLP_OK)
            *(int *)answer += bound;
    return NULL;
}

int main(void) {
    void *(*before)(size_t), *(*after)(size_t);
    int outputs = 0, here = 0, there = 0;
    pthread_t thread;
    fmpz_t power;
    glp_prob *problem = glp_create_prob();
    glp_add_rows(problem, 7);
    glp_term_hook(count_output, &outputs);
    fmpz_init_set_ui(power, 3);
    fmpz_pow_ui(power, power, 200);
    mp_get_memory_functions(&before, NULL, NULL);
    fesetround(FE_UPWARD);

    if (pthread_create(&thread, NULL, ask, &there))
        return 1;
    ask(&here);
    pthread_join(thread, NULL);

    mp_get_memory_functions(&after, NULL, NULL);
    glp_printf("still hooked");
    printf("bounds %d %d, rows %d, hook %d, bits %d, allocator %d, rounding %d\n", here, there,
           glp_get_num_rows(problem), outputs, (int)fmpz_bits(power), before == after,
           fegetround() == FE_UPWARD);
    glp_delete_prob(problem);
    glp_free_env();
    fmpz_clear(power);
    flint_cleanup();
    return 0;
}

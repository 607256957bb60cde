/* cc example.c $(pkg-config --cflags --libs lcdlp) && ./a.out [DIR] */
#include <lcdlp/lcdlp.h>
#include <stdio.h>

int main(int argc, char **argv) {
    struct lcdlp_error error;
    int bound = 0;
    int status = lcdlp_bound(&bound, 2, 20, 8, "projection", &error);
    if (status == LCDLP_OK)
        printf("A binary [20,8] LCD code has d <= %d.\n", bound);
    if (status == LCDLP_OK && argc > 1 && (status = lcdlp_verify(argv[1], &error)) == LCDLP_OK)
        printf("%s is verified.\n", argv[1]);
    if (status != LCDLP_OK)
        fprintf(stderr, "%s\n", error.message);
    return status;
}

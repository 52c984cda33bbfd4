/* Writes a small file of lemmas, and decides them on two threads. */
#include <stdio.h>

#include <desinc.h>

int main(void) {
    const char *path = "example-lemmas.txt";
    FILE *file = fopen(path, "w");
    if (!file)
        return 1;
    fputs("lemma archimedes: pi < 22/7\nlemma wrong: for x in [0,1]: sin(x) < x\n", file);
    fclose(file);

    desinc_lemmas *lemmas = NULL;
    desinc_answer *answer = NULL;
    desinc_status status = DESINC_OK;
    int failed = desinc_lemmas_read(&lemmas, path) || desinc_lemmas_start(lemmas, 2, 0, NULL);
    for (const char *name; !failed && (name = desinc_lemmas_next(&answer, &status, lemmas));) {
        printf("%s: %s\n", name, status == DESINC_OK ? "proved" : desinc_message());
        desinc_answer_free(answer);
    }
    if (failed)
        fprintf(stderr, "%s\n", desinc_message());
    desinc_lemmas_free(lemmas);
    remove(path);
    flint_cleanup();
    return failed;
}

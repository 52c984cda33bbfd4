/* Whole runs of the program on files of many lemmas: time for each lemma, and peak memory. */
#include "process.h"

static process_cost cost_of(char *const *argv, FILE *input) {
    process_cost cost = run_process(argv, input);
    if (!cost.succeeded) {
        fputs("could not run " PROGRAM "\n", stderr);
        exit(EXIT_FAILURE);
    }
    return cost;
}

static void measure(int count, char *certificate) {
    FILE *file = tmpfile();
    if (!file)
        exit(EXIT_FAILURE);
    for (int k = 1; k <= count; k++)
        fprintf(file, "c%d = 1+1/%d\nlemma n%d: for x in (0,inf): atan(x) < c%d*x\n", k, k + 1, k,
                k);
    char *prove[] = {PROGRAM, "prove", "--file", "/dev/stdin", "-o", certificate, NULL};
    char *verify[] = {PROGRAM, "verify", certificate, NULL};
    process_cost proof = cost_of(prove, file), check = cost_of(verify, file);
    printf("%5d lemmas: prove -o %.2f ms each, peak %.1f MiB; verify %.2f ms each, peak %.1f MiB\n",
           count, 1e3 * proof.seconds / count, proof.mebibytes, 1e3 * check.seconds / count,
           check.mebibytes);
    fclose(file);
}

int main(void) {
    char certificate[] = "lemmas-XXXXXX";
    int descriptor = mkstemp(certificate);
    if (descriptor < 0)
        return EXIT_FAILURE;
    close(descriptor);
    for (int count = 100; count <= 10000; count *= 10)
        measure(count, certificate);
    return unlink(certificate) != 0;
}

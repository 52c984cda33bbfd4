/* One line for each claim. */
#ifndef PROOFS_REPORT_H
#define PROOFS_REPORT_H

/* A PROOF covers every case of its claim. A TEST samples, or checks the checker. */
typedef enum { PROOF, TEST } evidence;

void report(evidence kind, int holds, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The program's exit status: 0 if something was reported and all of it held. */
int report_status(void);

#endif

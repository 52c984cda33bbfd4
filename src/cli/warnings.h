/* The library's warnings and notes about what was typed. */
#ifndef CLI_WARNINGS_H
#define CLI_WARNINGS_H

#include "args.h"

/* The warnings about the operand and the numbers that go with it, on standard error. */
void put_warnings(const arguments *args);

/* The warnings and the notes about one lemma of a file, likewise. */
void put_lemma_warnings(const char *name, const char *text);

/* The notes about the operand, once a command has ended with this exit status. They close a plain
   answer, and go to standard error after JSON, CSV or a failure. Bad input gets none. */
void put_notes(const arguments *args, int status);

/* The notes on standard error, whatever the flags. */
void put_notes_aside(const arguments *args, int status);

#endif

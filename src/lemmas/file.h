/* A lemma file, cut into its definitions and lemmas. */
#ifndef DS_LEMMAS_FILE_H
#define DS_LEMMAS_FILE_H

#include "core/expr/lex.h"
#include "desinc/status.h"

/* The name and the text point into the file's text, and each ends in a NUL. A definition's name is
   the start of its text, and so ends by its length alone. */
typedef struct {
    ds_token name;
    const char *text;
    int is_lemma, picked;
} ds_item;

typedef struct {
    char *path, *text;
    unsigned char *line_ends; /* a bit for each byte of the text, where NULs replace some */
    ds_item *items;           /* in the order of the file */
    ds_item **by_name;
    slong count;
} ds_lemma_file;

/* res is to be cleared even on failure. */
desinc_status ds_lemma_file_read(ds_lemma_file *res, const char *path);
void ds_lemma_file_clear(ds_lemma_file *file);

/* The lemma or the definition with this name, or NULL. */
ds_item *ds_find_item(const ds_lemma_file *file, ds_token name, int is_lemma);

long ds_line_of(const ds_lemma_file *file, const char *place);

/* Puts the path, line and column of a place in the file's text before the message just set. */
desinc_status ds_bad_place(const ds_lemma_file *file, const char *place);
#define ds_fail_in(file, place, ...) (ds_set_message(__VA_ARGS__), ds_bad_place(file, place))

#endif

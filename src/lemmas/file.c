#include "lemmas/file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "check/certificate/lemmas.h"
#include "core/base/file.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "lemmas/decode.h"

enum { MAX_FILE_MIB = 64 };

static int ends_line(const ds_lemma_file *file, const char *place) {
    ptrdiff_t i = place - file->text;
    return file->line_ends[i / 8] >> i % 8 & 1;
}

static void note_line_ends(ds_lemma_file *file) {
    file->line_ends = flint_calloc(strlen(file->text) / 8 + 1, 1);
    for (size_t i = 0; file->text[i]; i++)
        file->line_ends[i / 8] |= (unsigned char)((file->text[i] == '\n') << i % 8);
}

long ds_line_of(const ds_lemma_file *file, const char *place) {
    long line = 1;
    for (const char *c = file->text; c < place; c++)
        line += ends_line(file, c);
    return line;
}

desinc_status ds_bad_place(const ds_lemma_file *file, const char *place) {
    long column = 1;
    for (const char *c = place; c > file->text && !ends_line(file, c - 1); c--)
        column += (c[-1] & 0xc0) != 0x80;
    return ds_fail(DESINC_INVALID, "%.300s: line %ld, column %ld: %s", file->path,
                   ds_line_of(file, place), column, desinc_message());
}

static char *skip_blanks(char *text) {
    return text + strspn(text, " \n");
}

/* Ends the text after the last character before `end` that is not in the set. */
static void cut(const char *text, char *end, const char *set) {
    while (end > text && strchr(set, end[-1]))
        end--;
    *end = '\0';
}

static void add(ds_lemma_file *file, ds_item item) {
    file->items = ds_grow(file->items, &file->count, sizeof item);
    file->items[file->count - 1] = item;
}

static int starts_lemma(const char *text) {
    size_t length = strlen("lemma");
    return strncasecmp(text, "lemma", length) == 0 &&
           (text[length] == ' ' || text[length] == ':') && ds_lex(text + length).kind != '=';
}

static desinc_status take_lemma(ds_lemma_file *file, char *text) {
    char *name = text + strlen("lemma");
    name += strspn(name, " ");
    char *colon = name + strcspn(name, ":\n");
    if (*colon != ':' || colon == name)
        return ds_fail_in(file, name, "expected a name and ':', as in: lemma small: pi < 22/7");
    cut(name, colon, " ");
    if (!ds_is_lemma_name(name))
        return ds_bad_place(file, name);
    add(file, (ds_item){{DS_TOKEN_NAME, name, (int)strlen(name)}, skip_blanks(colon + 1), 1, 0});
    return DESINC_OK;
}

static int is_definition(const char *text) {
    ds_token name = ds_lex(text), token = ds_after(name);
    if (token.kind == '(') {
        while ((token = ds_after(token)).kind == DS_TOKEN_NAME || token.kind == ',')
            ;
        token = token.kind == ')' ? ds_after(token) : name;
    }
    return name.kind == DS_TOKEN_NAME && token.kind == '=';
}

/* Semicolons may part several definitions. */
static desinc_status take_definitions(ds_lemma_file *file, char *text) {
    for (char *rest = NULL; text; text = rest ? skip_blanks(rest + 1) : NULL) {
        if ((rest = strchr(text, ';')))
            cut(text, rest, " \n");
        if (!is_definition(text))
            return ds_fail_in(file, text,
                              "expected NAME = EXPR or lemma NAME: CLAIM; a line that continues "
                              "the one before must be indented");
        add(file, (ds_item){ds_lex(text), text, 0, 0});
    }
    return DESINC_OK;
}

/* The line end before the next item, or the end of the text. A line continues an item if it is
   indented further, and does not start a lemma. */
static char *end_of_item(char *text, size_t indent) {
    char *end = text + strcspn(text, "\n");
    for (; *end; end += 1 + strcspn(end + 1, "\n")) {
        size_t own = strspn(end + 1, " ");
        if (end[1 + own] != '\n' && (own <= indent || starts_lemma(end + 1 + own)))
            break;
    }
    return end;
}

static desinc_status take_items(ds_lemma_file *file) {
    desinc_status status = DESINC_OK;
    for (char *text = skip_blanks(file->text); status == DESINC_OK && *text;) {
        const char *line = text;
        while (line > file->text && !ends_line(file, line - 1))
            line--;
        char *end = end_of_item(text, (size_t)(text - line)), *next = skip_blanks(end);
        cut(text, end, " \n;");
        status = (starts_lemma(text) ? take_lemma : take_definitions)(file, text);
        text = next;
    }
    return status;
}

static int compare_names(const void *first, const void *second) {
    const ds_item *a = *(ds_item *const *)first, *b = *(ds_item *const *)second;
    if (a->is_lemma != b->is_lemma)
        return a->is_lemma - b->is_lemma;
    if (a->name.length != b->name.length)
        return a->name.length - b->name.length;
    return memcmp(a->name.start, b->name.start, (size_t)a->name.length);
}

static desinc_status fail_twice(const ds_lemma_file *file, const ds_item *a, const ds_item *b) {
    const ds_item *first = FLINT_MIN(a, b), *second = FLINT_MAX(a, b);
    return ds_fail_in(file, second->name.start, "the name '%.*s' is taken by the %s on line %ld",
                      FLINT_MIN(a->name.length, DS_MAX_LEMMA_NAME), a->name.start,
                      a->is_lemma ? "lemma" : "definition", ds_line_of(file, first->name.start));
}

static desinc_status index_names(ds_lemma_file *file) {
    ds_item **index = file->by_name = flint_malloc((size_t)(file->count + 1) * sizeof(ds_item *));
    for (slong i = 0; i < file->count; i++)
        index[i] = file->items + i;
    qsort(index, (size_t)file->count, sizeof(ds_item *), compare_names);
    for (slong i = 1; i < file->count; i++)
        if (compare_names(index + i - 1, index + i) == 0)
            return fail_twice(file, index[i - 1], index[i]);
    if (file->count == 0 || !index[file->count - 1]->is_lemma)
        return ds_fail(DESINC_INVALID, "%.300s has no lemma, such as: lemma small: pi < 22/7",
                       file->path);
    return DESINC_OK;
}

ds_item *ds_find_item(const ds_lemma_file *file, ds_token name, int is_lemma) {
    const ds_item *key = &(ds_item){.name = name, .is_lemma = is_lemma};
    ds_item **found =
        bsearch(&key, file->by_name, (size_t)file->count, sizeof(ds_item *), compare_names);
    return found ? *found : NULL;
}

desinc_status ds_lemma_file_read(ds_lemma_file *res, const char *path) {
    char *bytes = NULL;
    size_t size = 0;
    *res = (ds_lemma_file){.path = ds_copy(path)};
    desinc_status status = ds_file_read(&bytes, &size, path, (size_t)MAX_FILE_MIB << 20);
    if (status != DESINC_OK)
        return status;
    res->text = ds_decode_lemmas(bytes, size);
    free(bytes);
    if (!res->text)
        return ds_fail(DESINC_INVALID, "%.300s is not plain text; save it as UTF-8", path);
    note_line_ends(res);
    status = take_items(res);
    return status == DESINC_OK ? index_names(res) : status;
}

void ds_lemma_file_clear(ds_lemma_file *file) {
    void *owned[] = {file->path, file->text, file->line_ends, file->items, file->by_name};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++)
        flint_free(owned[i]);
}

#include "lemmas/decode.h"

#include <stdint.h>

#include "desinc/compat.h"

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, DOS_END_OF_FILE = 0x1a };

typedef struct {
    const unsigned char *next, *end;
    int width, big_endian; /* of a code unit */
} reader;

static uint32_t unit_at(const reader *r) {
    uint32_t unit = 0;
    for (int i = 0; i < r->width; i++)
        unit = unit << 8 | r->next[r->big_endian ? i : r->width - 1 - i];
    return unit;
}

/* A wide encoding shows by its mark, or by the zero bytes of a first character in ASCII. */
static reader reader_of(const unsigned char *bytes, size_t size) {
    for (int width = 4; width > 1; width /= 2)
        for (int big_endian = 0; big_endian < 2 && size >= (size_t)width; big_endian++) {
            reader r = {bytes, bytes + size - size % (size_t)width, width, big_endian};
            if (unit_at(&r) == BYTE_ORDER_MARK || unit_at(&r) < 0x80)
                return r;
        }
    return (reader){bytes, bytes + size, 1, 0};
}

static int is_surrogate(uint32_t c) {
    return c >= 0xd800 && c < 0xe000;
}

static uint32_t read_wide(reader *r) {
    uint32_t c = unit_at(r);
    r->next += r->width;
    if (c >> 10 == 0xd800 >> 10 && r->next < r->end && unit_at(r) >> 10 == 0xdc00 >> 10) {
        c = 0x10000 + ((c & 0x3ff) << 10 | (unit_at(r) & 0x3ff));
        r->next += r->width;
    }
    return is_surrogate(c) || c > 0x10ffff ? REPLACEMENT : c;
}

/* Of the code page's additions to Latin-1, only the dash can be part of a formula. */
static uint32_t of_code_page(uint32_t byte) {
    if (byte >= 0x80 && byte < 0xa0)
        return byte == 0x96 ? 0x2013 : REPLACEMENT;
    return byte;
}

/* A byte that starts no character of UTF-8 is the code page's. */
static uint32_t read_narrow(reader *r) {
    static const uint32_t least[] = {0x80, 0x80, 0x800, 0x10000};
    uint32_t first = *r->next++;
    int more = (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0), found = 0;
    uint32_t c = first & 0x3fU >> more;
    while (found < more && found < r->end - r->next && r->next[found] >> 6 == 2)
        c = c << 6 | (r->next[found++] & 0x3fU);
    if (found < more || c < least[more] || c > 0x10ffff || is_surrogate(c))
        return of_code_page(first);
    r->next += more;
    return c;
}

static char *put_utf8(char *out, uint32_t c) {
    static const uint32_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    *out++ = (char)(lead[more] | c >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (c >> 6 * more & 0x3f));
    return out;
}

static int is_blank(uint32_t c) {
    return c == '\t' || c == '\f' || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) || c == 0x202f ||
           c == 0x205f || c == 0x3000;
}

static int is_invisible(uint32_t c) {
    return c == BYTE_ORDER_MARK || c == 0x200b || c == 0x2060 || c == DOS_END_OF_FILE;
}

char *ds_decode_lemmas(const char *bytes, size_t size) {
    reader r = reader_of((const unsigned char *)bytes, size);
    /* A byte becomes at most three. */
    char *text = flint_malloc(3 * size + 1), *out = text;
    int in_comment = 0;
    for (uint32_t c = '\n', before = 0; c && r.next < r.end; before = c) {
        c = r.width == 1 ? read_narrow(&r) : read_wide(&r);
        in_comment = (in_comment || c == '#') && c != '\n' && c != '\r';
        if (!c) {
            flint_free(text);
            return NULL;
        }
        if (c == '\r' || (c == '\n' && before != '\r'))
            *out++ = '\n';
        else if (!in_comment && c != '\n' && !is_invisible(c))
            out = put_utf8(out, is_blank(c) ? ' ' : c);
    }
    *out = '\0';
    return flint_realloc(text, (size_t)(out - text) + 1);
}

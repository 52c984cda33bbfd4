/* The names that an exported function may not take. A compiler knows the functions of the C library
   even without their headers, and would replace calls to one by its own idea of the result. */
#include <string.h>

#include "core/base/status.h"
#include "desinc/table.h"

enum { MAX_LENGTH = 63 };

/* Each list has a space before and after every word. */
static const char keywords[] =
    " alignas alignof asm auto bool break case char const constexpr continue default defined do"
    " double else enum extern false float for goto i386 if inline int linux long main nullptr"
    " register restrict return short signed sizeof static static_assert struct switch"
    " thread_local true typedef typeof typeof_unqual union unix unsigned void volatile while"
    " DECIMAL_DIG INFINITY NAN NULL ";

/* These also come with a suffix for the type. */
static const char mathematics[] =
    " acos acosh acospi asin asinh asinpi atan atan2 atan2pi atanh atanpi cabs cacos cacosh carg"
    " casin casinh catan catanh cbrt ccos ccosh ceil cexp cimag clog clog10 conj copysign cos cosh"
    " cospi cpow cproj creal csin csinh csqrt ctan ctanh drem erf erfc exp exp10 exp2 expm1 fabs"
    " fdim finite floor fma fmax fmin fmod frexp gamma hypot ilogb isinf isnan j0 j1 jn ldexp"
    " lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter"
    " nextdown nexttoward nextup pow pow10 remainder remquo rint round roundeven rsqrt scalb"
    " scalbln scalbn signbit significand sin sincos sinh sinpi sqrt tan tanh tanpi tgamma trunc y0"
    " y1 yn ";
static const char suffixes[] = " f l f16 f32 f64 f128 f32x f64x d32 d64 d128 _r f_r l_r ";

static const char library[] =
    " abort abs aligned_alloc alloca asctime assert at_quick_exit atexit atof atoi atol atoll bcmp"
    " bcopy bsearch btowc bzero calloc clearerr clock ctime dcgettext dgettext difftime div errno"
    " execl execle execlp execv execve execvp exit fclose feclearexcept fegetenv fegetexceptflag"
    " fegetround feholdexcept feof feraiseexcept ferror fesetenv fesetexceptflag fesetround"
    " fetestexcept feupdateenv fflush ffs ffsimax ffsl ffsll fgetc fgetpos fgets fgetwc fgetws"
    " fopen fork fpclassify fprintf fputc fputs fputwc fputws fread free freopen fscanf fseek"
    " fsetpos ftell fwide fwprintf fwrite fwscanf getc getchar getenv gets gettext getwc getwchar"
    " gmtime imaxabs imaxdiv index isalnum isalpha isascii isblank iscntrl isdigit isfinite isgraph"
    " isgreater isgreaterequal isless islessequal islessgreater islower isnormal isprint ispunct"
    " isspace isunordered isupper iswalnum iswalpha iswblank iswcntrl iswctype iswdigit iswgraph"
    " iswlower iswprint iswpunct iswspace iswupper iswxdigit isxdigit labs ldiv llabs lldiv"
    " localeconv localtime longjmp malloc mblen mbrlen mbrtowc mbsinit mbsrtowcs mbstowcs mbtowc"
    " memalign memccpy memchr memcmp memcpy memmove mempcpy memset mktime perror posix_memalign"
    " printf putc putchar puts putwc putwchar qsort quick_exit raise rand realloc remove rename"
    " rewind rindex scanf setbuf setjmp setlocale setvbuf siglongjmp signal sigsetjmp snprintf"
    " sprintf srand sscanf stderr stdin stdout stpcpy stpncpy strcasecmp strcat strchr strcmp"
    " strcoll strcpy strcspn strdup strerror strfmon strftime strlen strncasecmp strncat strncmp"
    " strncpy strndup strnlen strpbrk strrchr strspn strstr strtod strtof strtoimax strtok strtol"
    " strtold strtoll strtoul strtoull strtoumax strxfrm swprintf swscanf system time tmpfile"
    " tmpnam toascii tolower toupper towctrans towlower towupper ungetc ungetwc va_arg va_copy"
    " va_end va_start vfork vfprintf vfscanf vfwprintf vfwscanf vprintf vscanf vsnprintf vsprintf"
    " vsscanf vswprintf vswscanf vwprintf vwscanf wcrtomb wctob wctomb wctrans wctype wprintf"
    " wscanf ";

/* Of float.h, which the file includes, and of whole families of library functions. */
static const char prefixes[] = " FLT_ DBL_ LDBL_ DEC_ DEC32_ DEC64_ DEC128_ wcs wmem atomic_ cnd_"
                               " mtx_ thrd_ tss_ ";

static int listed(const char *list, const char *word, size_t length) {
    for (const char *p = list; p[1]; p = strchr(p + 1, ' '))
        if (strncmp(p + 1, word, length) == 0 && p[length + 1] == ' ')
            return 1;
    return 0;
}

static int is_reserved(const char *name, size_t length) {
    if (listed(keywords, name, length) || listed(library, name, length))
        return 1;
    for (size_t stem = 1; stem <= length; stem++)
        if (listed(prefixes, name, stem) ||
            (listed(mathematics, name, stem) &&
             (stem == length || listed(suffixes, name + stem, length - stem))))
            return 1;
    return name[0] == '_';
}

desinc_status desinc_table_check_name(const char *name) {
    static const char allowed[] = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    if (!name || !*name)
        return ds_fail(DESINC_INVALID, "the name of the C function is missing");
    size_t length = strlen(name);
    if (strspn(name, allowed) < length || (name[0] >= '0' && name[0] <= '9'))
        return ds_fail(DESINC_INVALID, "the name is not a C identifier: use letters, digits and _, "
                                       "and start with a letter");
    if (length > MAX_LENGTH)
        return ds_fail(DESINC_INVALID, "the name is longer than the limit of %d characters",
                       MAX_LENGTH);
    if (is_reserved(name, length))
        return ds_fail(DESINC_INVALID, "C or its library reserves the name %s; try my_%s", name,
                       name);
    return DESINC_OK;
}

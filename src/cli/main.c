#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "output.h"

enum { INTERNAL_ERROR = 70 };

static const command *const commands[] = {
    &eval_command,      &integrate_command,   &prove_command,           &range_command,
    &roots_command,     &build_command,       &verify_command,          &export_command,
    &constants_command, &convergence_command, &switching_point_command, NULL};

static void overview(FILE *file) {
    fputs("desinc: proved values, integrals, inequalities, ranges and zeros of a function\n\n"
          "usage: desinc COMMAND [options]\n\ncommands:\n",
          file);
    for (int i = 0; commands[i]; i++)
        fprintf(file, "  %-16s %s\n", commands[i]->name, commands[i]->summary);
    fprintf(file,
            "\nexample:\n  desinc %s %s\n\n"
            "exit status: 0 done, 1 refuted, 2 bad input, 3 could not be certified,\n"
            "             70 a fault in desinc\n"
            "desinc COMMAND --help describes a command.\n",
            eval_command.name, eval_command.example);
}

/* The limits are meant to keep FLINT from this. Only a failed allocation is no fault of desinc's.
 */
static FLINT_NORETURN void give_up(void) {
    int no_memory = errno == ENOMEM;
    fflush(stdout);
    complain("%s",
             no_memory
                 ? "the arithmetic ran out of memory; try a looser tolerance or a lower --memory"
                 : "internal error: FLINT aborted. This is a fault in desinc; please report the "
                   "command");
    _exit(no_memory ? DESINC_UNDECIDED : INTERNAL_ERROR);
}

static int run(const command *cmd, int argc, char **argv) {
    arguments args;
    slong threads = 1;
    int status = args_parse(&args, cmd, argc, argv);
    if (status == 0)
        status = args_integer(&threads, &args, FLAG_THREADS, 1, DESINC_MAX_THREADS);
    /* More threads than processors gain nothing, and FLINT hangs if one cannot be started. */
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    threads = FLINT_MIN(threads, FLINT_MAX(processors, 2));
    if (status == 0 && threads > 1)
        flint_set_num_threads((int)threads);
    if (status == 0 && args.help)
        args_help(cmd);
    else if (status == 0)
        status = cmd->run(&args);
    args_clear(&args);
    return status;
}

/* What people try for a question that goes by another name here. */
static int unknown_command(const char *name) {
    static const char *const advice[][2] = {
        {" limit lim ", "try desinc eval 'limit(sin(x)/x,x,0)'"},
        {" sum product ", "there are no series; for a few terms, try desinc eval '1+1/4+1/9'"},
        {" diff derivative ", "try desinc eval 'diff(x^x)' --at 2"},
        {" evaluate value ", "try desinc eval 'pi^2/6'"},
        {" int integral quad ", "try desinc integrate 'exp(-x)' --on 0,inf"},
        {" solve zeros root ", "try desinc roots 'cos(x) = x'"},
        {" min max minimize maximize extrema ", "try desinc range 'x*exp(-x)' --on 0,inf"},
        {" check ", "try desinc prove 'pi < 22/7'"}};
    char word[44];
    snprintf(word, sizeof word, " %.40s ", name);
    for (size_t i = 0; i < sizeof advice / sizeof *advice; i++)
        if (strstr(advice[i][0], word))
            return usage_error("unknown command '%.40s'; %s", name, advice[i][1]);
    return usage_error("unknown command '%.40s'; %s", name,
                       strpbrk(name, "<>") ? "a claim comes after desinc prove"
                                           : "see desinc --help");
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        overview(stderr);
        return DESINC_INVALID;
    }
    int help = strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
               strcmp(argv[1], "help") == 0;
    const char *name = help && argc > 2 ? argv[2] : argv[1];
    for (int i = 0; commands[i]; i++)
        if (strcmp(name, commands[i]->name) == 0)
            return help ? run(commands[i], 1, (char *[]){"--help"})
                        : run(commands[i], argc - 2, argv + 2);
    if (help)
        overview(stdout);
    else if (strcmp(name, "--version") == 0)
        printf("desinc %s (FLINT %s)\n", desinc_version(), FLINT_VERSION);
    else
        return unknown_command(name);
    return 0;
}

int main(int argc, char **argv) {
    /* A closed pipe or a file size limit is to be a failed write, with a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    flint_set_abort(give_up);
    int status = dispatch(argc, argv);
    clear_progress();
    int written = finish_output();
    flint_cleanup_master();
    return status ? status : written;
}

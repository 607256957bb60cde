#include "cli/options.h"

void help_overview(struct buffer *out) {
    buffer_puts(
        out, "usage: lcdlp COMMAND [options]\n\n"
             "Certified bounds on the minimum distance of linear complementary dual (LCD) codes:\n"
             "binary, ternary, and quaternary with the Hermitian product.\n\n");
    for (int c = 0; c < COMMAND_COUNT; c++)
        buffer_printf(out, "  %-10s%s\n", commands[c].name, commands[c].summary);
    buffer_puts(out,
                "\nlcdlp help COMMAND describes a command; lcdlp --version names the libraries.\n"
                "Exit status: 0 done; 1 a check failed or a cell is undecided; 2 bad usage or\n"
                "input; 3 an I/O or system fault; 75 stopped and resumable.\n\n"
                "Example:\n  lcdlp lookup 2 45 9\n");
}

void help_command(struct buffer *out, enum command_id command) {
    const struct command *c = &commands[command];
    buffer_printf(out, "usage: lcdlp %s %s [options]\n\n%c%s.\n\n", c->name, c->operands,
                  c->summary[0] - 'a' + 'A', c->summary + 1);
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        struct option option = option_in(id, command), *o = &option;
        bool alias = o->alias && !(command == COMMAND_SUBMIT && id == OPTION_OUT);
        if (o->commands >> command & 1)
            buffer_printf(out, "  %s%s%s%s%s\n      %s\n", o->name, alias ? ", " : "",
                          alias ? o->alias : "", o->value ? " " : "", o->value ? o->value : "",
                          o->help);
    }
    buffer_printf(out, "\nExample:\n  lcdlp %s %s\n", c->name, c->example);
}

/* When memory runs out, GMP and FLINT abort, and jansson blames the file. The program, unlike the
 * library, may replace their allocators, and so ends with status 3 and a message that names the
 * cell. */
#pragma once

void memory_guard(void);

// The static bzip2 and zstd name the standard streams in a way that only a program can link. In
// libsatfolio.a they get these copies instead, although we never make them read or print.
#include <cstdio>

extern "C" {
std::FILE* codec_stdin = stdin;
std::FILE* codec_stdout = stdout;
std::FILE* codec_stderr = stderr;
}

#include "gen/spec/patterns.h"

#include "gen/spec/loader.h"

#include <ctype.h>
#include <string.h>

enum { MAX_DEPTH = 200, CHARGE_PERIOD = 1024 };

void matcher_charge(Matcher *matcher, size_t work) {
  if ((matcher->work += work) < CHARGE_PERIOD) return;
  meter_charge(matcher->lua, matcher->work);
  matcher->work = 0;
}

// Whether `%letter` stands for this byte.
static bool escape_has(unsigned char letter, unsigned char byte) {
  static const char letters[] = "acdglpsuwx";
  static int (*const tests[])(int) = {isalpha, iscntrl, isdigit, isgraph, islower,
                                      ispunct, isspace, isupper, isalnum, isxdigit};
  const char *found = letter ? strchr(letters, tolower(letter)) : NULL;
  if (!found && tolower(letter) != 'z') return letter == byte;
  bool member = found ? tests[found - letters](byte) != 0 : byte == 0;
  return member != (isupper(letter) != 0);
}

// The part of a pattern that matches one byte: a literal, `.`, `%x` or `[set]`.
typedef struct {
  const char *start, *end;
} Class;

static Class class_at(Matcher *matcher, const char *start) {
  const char *at = start + 1, *limit = matcher->pattern_end;
  if (*start == '%' && at++ == limit) luaL_error(matcher->lua, "malformed pattern (ends with '%%')");
  if (*start != '[') return (Class){start, at};
  at += *at == '^';
  for (const char *first = at; at < limit && (at == first || *at != ']');)
    at += *at == '%' && at + 1 < limit ? 2 : 1;
  if (at >= limit) luaL_error(matcher->lua, "malformed pattern (missing ']')");
  matcher_charge(matcher, (size_t)(at - start));
  return (Class){start, at + 1};
}

static bool set_includes(Class set, unsigned char byte) {
  bool negated = set.start[1] == '^', found = false;
  const unsigned char *at = (const unsigned char *)set.start + 1 + negated,
                      *close = (const unsigned char *)set.end - 1;
  while (at < close && !found) {
    int width = *at == '%' ? 2 : at[1] == '-' && at + 2 < close ? 3 : 1;
    found = width == 2 ? escape_has(at[1], byte) : at[0] <= byte && byte <= at[width - 1];
    at += width;
  }
  return found != negated;
}

static bool class_matches(Matcher *matcher, Class class, const char *at) {
  matcher_charge(matcher, (size_t)(class.end - class.start));
  if (at >= matcher->subject_end) return false;
  if (*class.start == '[') return set_includes(class, (unsigned char)*at);
  if (*class.start == '%') return escape_has((unsigned char)class.start[1], (unsigned char)*at);
  return *class.start == '.' || *class.start == *at;
}

static const char *match_rest(Matcher *matcher, const char *at, const char *pattern);

// The class with its `*`, `+`, `-` or `?`, and then the rest of the pattern.
static const char *match_repeat(Matcher *matcher, const char *at, Class class) {
  const char mark = *class.end, *end = NULL;
  if (mark == '-') {
    while (!(end = match_rest(matcher, at, class.end + 1)) && class_matches(matcher, class, at)) at++;
    return end;
  }
  ptrdiff_t count = 0;
  while ((mark != '?' || !count) && class_matches(matcher, class, at + count)) count++;
  for (; !end && count >= (mark == '+'); count--) end = match_rest(matcher, at + count, class.end + 1);
  return end;
}

static const char *match_opening(Matcher *matcher, const char *at, const char *pattern) {
  bool position = pattern[1] == ')';
  if (matcher->capture_count == MAX_CAPTURES) luaL_error(matcher->lua, "too many captures");
  matcher->captures[matcher->capture_count++] = (Capture){at, position ? at : NULL, position};
  const char *end = match_rest(matcher, at, pattern + 1 + position);
  matcher->capture_count -= !end;
  return end;
}

static const char *match_closing(Matcher *matcher, const char *at, const char *pattern) {
  for (int i = matcher->capture_count; i--;) {
    if (matcher->captures[i].end) continue;
    matcher->captures[i].end = at;
    const char *end = match_rest(matcher, at, pattern + 1);
    if (!end) matcher->captures[i].end = NULL;
    return end;
  }
  luaL_error(matcher->lua, "invalid pattern capture");
  return NULL;
}

// Each of these three matches one item, gives its end in the subject or NULL, and moves past it in the
// pattern.
static const char *match_balanced(Matcher *matcher, const char *at, const char **pattern) {
  if (matcher->pattern_end - *pattern < 4)
    luaL_error(matcher->lua, "malformed pattern (missing arguments to '%%b')");
  const char open = (*pattern)[2], close = (*pattern)[3];
  *pattern += 4;
  if (at >= matcher->subject_end || *at != open) return NULL;
  for (ptrdiff_t level = 1; ++at < matcher->subject_end; matcher_charge(matcher, 1)) {
    level += *at == close ? -1 : *at == open;
    if (!level) return at + 1;
  }
  return NULL;
}

static const char *match_frontier(Matcher *matcher, const char *at, const char **pattern) {
  if ((*pattern)[2] != '[') luaL_error(matcher->lua, "missing '[' after '%%f' in pattern");
  Class set = class_at(matcher, *pattern + 2);
  *pattern = set.end;
  unsigned char before = at == matcher->subject ? 0 : (unsigned char)at[-1];
  return !set_includes(set, before) && set_includes(set, (unsigned char)*at) ? at : NULL;
}

static const char *match_again(Matcher *matcher, const char *at, const char **pattern) {
  int number = (*pattern)[1] - '0';
  *pattern += 2;
  if (!number || number > matcher->capture_count || !matcher->captures[number - 1].end) {
    luaL_error(matcher->lua, "invalid capture index %%%d", number);
    return NULL;
  }
  Capture capture = matcher->captures[number - 1];
  ptrdiff_t length = capture.end - capture.start;
  matcher_charge(matcher, (size_t)length / 8);
  bool fits = !capture.position && length <= matcher->subject_end - at;
  return fits && !memcmp(capture.start, at, (size_t)length) ? at + length : NULL;
}

static const char *match_items(Matcher *matcher, const char *at, const char *pattern) {
  while (at && pattern < matcher->pattern_end) {
    matcher_charge(matcher, 1);
    int escaped = *pattern == '%' ? (unsigned char)pattern[1] : 0;
    if (*pattern == '(') return match_opening(matcher, at, pattern);
    if (*pattern == ')') return match_closing(matcher, at, pattern);
    if (*pattern == '$' && pattern + 1 == matcher->pattern_end) return at == matcher->subject_end ? at : NULL;
    if (escaped == 'b' || escaped == 'f' || isdigit(escaped)) {
      at = (escaped == 'b'   ? match_balanced
            : escaped == 'f' ? match_frontier
                             : match_again)(matcher, at, &pattern);
      continue;
    }
    Class class = class_at(matcher, pattern);
    bool repeats = *class.end && strchr("*+-?", *class.end), matches = class_matches(matcher, class, at);
    if (repeats && matches) return match_repeat(matcher, at, class);
    if (!matches && (!repeats || *class.end == '+')) return NULL;
    at += matches;
    pattern = class.end + repeats;
  }
  return at;
}

static const char *match_rest(Matcher *matcher, const char *at, const char *pattern) {
  if (++matcher->depth > MAX_DEPTH) luaL_error(matcher->lua, "pattern too complex");
  const char *end = match_items(matcher, at, pattern);
  matcher->depth--;
  return end;
}

const char *matcher_match(Matcher *matcher, const char *at) {
  matcher->depth = matcher->capture_count = 0;
  return match_rest(matcher, at, matcher->pattern);
}

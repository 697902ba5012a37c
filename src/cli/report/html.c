#include "cli/report/html.h"

#include <stdarg.h>
#include <string.h>

static const char PAGE_STYLE[] =
    ":root{--page:#f5f6f8;--card:#fff;--ink:#1c2430;--faint:#5f6b7c;--rule:#dfe3ea;"
    "--cold:#1f6fb5;--hot:#cf3b26;--amber:#c77d0a;color-scheme:light dark}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#12161c;--card:#1b212a;--ink:#e6eaf0;"
    "--faint:#9aa6b6;--rule:#333d4b;--cold:#62aef2;--hot:#ff7d66;--amber:#f0b04a}}\n"
    "*{box-sizing:border-box}\n"
    "body{margin:0 auto;padding:28px 20px;max-width:1120px;background:var(--page);"
    "color:var(--ink);font:15px/1.45 system-ui,sans-serif}\n"
    "h1{margin:0 0 16px;font-size:27px;overflow-wrap:anywhere}\n"
    "h2{margin:0 0 8px;font-size:18px}h3{margin:10px 0 2px;font-size:14px;overflow-wrap:anywhere}\n"
    "header>p,footer,.note,h3 span{margin:0;color:var(--faint);font-size:13px;font-weight:400}\n"
    "section,.figure{background:var(--card);border:1px solid var(--rule);border-radius:10px}\n"
    "section{margin:14px 0;padding:16px 20px;overflow-x:auto}\n"
    ".figures{display:flex;flex-wrap:wrap;gap:14px}\n"
    ".figure{flex:1 1 170px;padding:10px 20px;color:var(--faint);font-size:13px}\n"
    ".figure b{display:block;font-size:23px;color:var(--ink);white-space:nowrap}\n"
    ".figure.unstable b,td.unstable,h3 .unstable{color:var(--hot);font-weight:600}\n"
    ".warnings{border-left:4px solid var(--amber)}.warnings ul{margin:0;padding-left:20px}\n"
    ".pair{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(360px,100%),1fr));"
    "gap:0 24px}\n"
    "table{width:100%;border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:4px 12px;text-align:right;border-bottom:1px solid var(--rule)}\n"
    "th{color:var(--faint);font-size:13px}th.words,td.words{text-align:left}\n"
    "tr:target{outline:2px solid var(--amber)}tr:last-child td{border:0}\n"
    "@media print{section{break-inside:avoid}}\n";

static const char DRAWING_STYLE[] =
    "svg{display:block;width:100%;height:auto;margin:0 auto;font-size:12px;overflow:visible}\n"
    "text{fill:var(--faint);text-anchor:middle}text.end{text-anchor:end}\n"
    "text.start{text-anchor:start}text.name{fill:var(--ink);font-weight:600;font-size:13px}\n"
    "text.small{font-size:11px}\n"
    "text.label{paint-order:stroke;stroke:var(--card);stroke-width:3;stroke-linejoin:round}\n"
    ".grid{stroke:var(--rule);fill:none}.axis{stroke:var(--faint);fill:none}\n"
    ".danger{fill:var(--hot);opacity:.07}\n"
    "circle.stable{fill:var(--cold)}circle.unstable{fill:var(--hot)}\n"
    "circle.neutral{fill:var(--faint)}circle.ring{fill:none;stroke:var(--faint)}\n"
    ".datum{fill:none;stroke:var(--cold);stroke-width:1.3}\n"
    ".fit{fill:none;stroke:var(--hot);stroke-width:2}\n"
    ".pressure{fill:var(--cold);fill-opacity:.16}\n"
    ".outline{fill:none;stroke:var(--cold);stroke-width:1.8;stroke-linejoin:round}\n"
    ".velocity{fill:none;stroke:var(--amber);stroke-width:1.3;stroke-linejoin:round}\n"
    ".part{fill:var(--page);stroke:var(--cold);stroke-width:1.4}\n"
    ".link{fill:none;stroke:var(--faint);stroke-width:1.4}\n"
    ".link.series{stroke:var(--amber);stroke-width:2;stroke-dasharray:5 3}\n"
    ".flame{fill:var(--hot);stroke:var(--card)}\n";

void html(const page *p, const char *format, ...) {
  va_list values;
  va_start(values, format);
  (void)vfprintf(p->stream, format, values);
  va_end(values);
}

const char *escaped(const page *p, const char *text) {
  enum { LONGEST_ENTITY = sizeof "&#255;" };
  char *safe = pool_new(p->memory, strlen(text) + 1, LONGEST_ENTITY), *to = safe;
  for (const unsigned char *c = (const unsigned char *)text; *c; c++)
    if (strchr("&<>\"'", *c)) to += snprintf(to, LONGEST_ENTITY, "&#%d;", *c);
    else *to++ = (char)(*c < ' ' ? ' ' : *c);
  return safe;
}

static bool continues_letter(char c) { return (c & 0xc0) == 0x80; }

static const char *skip_letters(const char *text, int count) {
  for (; count > 0 && *text; count--) do
      text++;
    while (continues_letter(*text));
  return text;
}

/* The middle goes, for names often differ only at the end. */
const char *escaped_short(const page *p, const char *text, int letters) {
  int total = 0, last = letters / 3;
  for (const char *c = text; *c; c++) total += !continues_letter(*c);
  if (total <= letters) return escaped(p, text);
  int start = (int)(skip_letters(text, letters - last - 1) - text);
  return escaped(p,
                 pool_format(p->memory, "%.*s…%s", start, text, skip_letters(text, total - last)));
}

void page_begin(const page *p, const char *kind, const char *title) {
  html(p, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n");
  html(p, "<title>%s</title>\n<style>\n%s%s</style>\n</head>\n<body>\n", escaped(p, title),
       PAGE_STYLE, DRAWING_STYLE);
  html(p, "<header><p>%s</p><h1>%s</h1></header>\n", kind, escaped(p, title));
}

void page_end(const page *p) {
  html(p,
       "<footer>thermoframe %s. Time goes as e<sup>st</sup>: frequency is Im s / 2π, and growth "
       "rate is Re s.</footer>\n</body>\n</html>\n",
       thf_version());
}

void page_warnings(const page *p) {
  const char *text = warnings_so_far();
  if (!*text) return;
  html(p, "<section class=\"warnings\"><h2>Warnings</h2><ul>\n");
  for (size_t length; (length = strcspn(text, "\n")); text += length + 1)
    html(p, "<li>%s</li>\n", escaped(p, pool_text(p->memory, text, length)));
  html(p, "</ul></section>\n");
}

void page_figure(const page *p, const char *style, const char *figure, const char *caption) {
  html(p, "<div class=\"figure %s\"><b>%s</b>%s</div>\n", style, figure, caption);
}

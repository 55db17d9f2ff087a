#include "gen/generate/record.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// Then a line for each entry: its kind, its hash, the length of its subject, and the subject.
#define RECORD_HEADER "pyrosome record 1\n"
#define RECORD_END "end\n"
enum { MAX_STEM = 160 };

static const char *const ENTRY_NAMES[ENTRY_KIND_COUNT] = {
    [ENTRY_STAMP] = "stamp",   [ENTRY_SETTINGS] = "settings", [ENTRY_SOURCE] = "source",
    [ENTRY_ORIGIN] = "origin", [ENTRY_TRIED] = "tried",       [ENTRY_IMPORT] = "import",
    [ENTRY_WROTE] = "wrote",   [ENTRY_PIPELINE] = "pipeline",
};

static void add_stem(Text *out, const Module *module) {
  const char *at = module->name;
  for (size_t start = out->length; *at && out->length - start < MAX_STEM; at++) {
    if ((*at >= 'a' && *at <= 'z') || (*at >= 'A' && *at <= 'Z') || (*at >= '0' && *at <= '9') ||
        *at == '_' || (at > module->name && (*at == '.' || *at == '-')))
      text_add_bytes(out, at, 1);
    else
      text_format(out, "+%02x", (unsigned char)*at);
  }
  if (*at || at == module->name) text_format(out, "++%016" PRIx64, hash_string(0, module->name));
}

void module_add_folder(Text *out, const Module *module) {
  text_add(out, "specs/");
  add_stem(out, module);
}

static const char *module_stem(Memory *memory, const Module *module) {
  Text stem = {.memory = memory};
  add_stem(&stem, module);
  const char *kept = text_keep(memory, stem.bytes, stem.length);
  text_clear(&stem);
  return kept;
}

const char *module_path(Memory *memory, const char *stem, const char *file) {
  return disk_join(memory, disk_join(memory, "specs", stem), file);
}

static const char *record_path(const Records *records, const Record *record) {
  return disk_join(records->memory, records->folder, module_path(records->memory, record->stem, "record"));
}

void record_add(Records *records, Record *record, EntryKind kind, uint64_t hash, const char *subject) {
  PUSH(records->memory, record->entries, (Entry){kind, hash, subject});
  if (kind == ENTRY_STAMP) record->stamp = hash;
}

// ---- Whether entries hold

static uint64_t hash_source(const Source *source) { return hash_bytes(0, source->text, source->length); }

static bool source_is(Memory *memory, const char *path, uint64_t hash) {
  Text bytes = {.memory = memory};
  Problem ignored = {.memory = memory};
  const Source *source =
      disk_read(path, &bytes) ? source_decode(path, bytes.bytes, bytes.length, &ignored) : NULL;
  text_clear(&bytes);
  return source && hash_source(source) == hash;
}

static uint64_t hash_destination(Memory *memory, const char *path) {
  const char *real_path = disk_signature(path) ? disk_real_path(memory, path) : NULL;
  return real_path ? hash_string(0, real_path) : 0;
}

static bool entry_holds(const Records *records, Entry entry) {
  switch (entry.kind) {
  case ENTRY_SETTINGS: return entry.hash == records->settings;
  case ENTRY_SOURCE:
  case ENTRY_ORIGIN: return source_is(records->memory, entry.subject, entry.hash);
  case ENTRY_TRIED: return entry.hash == hash_destination(records->memory, entry.subject);
  case ENTRY_WROTE:
    return entry.hash == disk_signature(disk_join(records->memory, records->folder, entry.subject));
  default: return true;
  }
}

// ---- Reading

// Returns the next line, or NULL if this one is no entry.
static const char *parse_entry(Memory *memory, const char *line, const char *end, Entry *entry) {
  size_t word = strcspn(line, " ");
  for (entry->kind = 0; entry->kind < ENTRY_KIND_COUNT; entry->kind++)
    if (strlen(ENTRY_NAMES[entry->kind]) == word && !memcmp(line, ENTRY_NAMES[entry->kind], word)) break;
  char *at;
  entry->hash = strtoull(line + word, &at, 16);
  size_t length = strtoul(at, &at, 10);
  if (entry->kind == ENTRY_KIND_COUNT || *at++ != ' ' || length >= (size_t)(end - at) || at[length] != '\n')
    return NULL;
  entry->subject = text_keep(memory, at, length);
  return at + length + 1;
}

static bool parse_intact(Records *records, Record *record, const Text *text) {
  if (strncmp(text->bytes, RECORD_HEADER, strlen(RECORD_HEADER)) != 0) return false;
  for (const char *line = text->bytes + strlen(RECORD_HEADER); strcmp(line, RECORD_END) != 0;) {
    Entry entry;
    line = parse_entry(records->memory, line, text->bytes + text->length, &entry);
    if (!line || !entry_holds(records, entry)) return false;
    record_add(records, record, entry.kind, entry.hash, entry.subject);
  }
  return record->entries.count > 0;
}

void records_read(Records *records) {
  Memory *memory = records->memory;
  Names stems = {0};
  Text text = {.memory = memory};
  disk_list(memory, disk_join(memory, records->folder, "specs"), &stems);
  for (uint32_t i = 0; i < stems.count; i++) {
    Record *record = memory_keep(memory, &(Record){.stem = stems.items[i]}, sizeof(Record));
    record->intact = disk_read(record_path(records, record), &text) && parse_intact(records, record, &text);
    records_put(records, record);
  }
  text_clear(&text);
  records_judge(records);
}

// ---- The set

void records_put(Records *records, Record *record) {
  Record *earlier = index_get(&records->by_stem, record->stem);
  if (earlier) {
    *earlier = *record;
    return;
  }
  index_set(records->memory, &records->by_stem, record->stem, record);
  PUSH(records->memory, records->all, record);
}

static bool judge(Records *records, Record *record) {
  if (record->state != UNJUDGED) return record->state == CURRENT;
  record->state = STALE;
  if (!record->intact) return false;
  const char *source = NULL;
  for (uint32_t i = 0; i < record->entries.count; i++) {
    Entry entry = record->entries.items[i];
    if (entry.kind == ENTRY_SOURCE) source = entry.subject;
    if (entry.kind != ENTRY_IMPORT) continue;
    Record *import = index_get(&records->by_stem, entry.subject);
    if (!import || import->stamp != entry.hash || !judge(records, import)) return false;
  }
  if (source && (record->module || !records_of_source(records, source)))
    index_set(records->memory, &records->by_source, source, record);
  record->state = CURRENT;
  return true;
}

void records_judge(Records *records) {
  records->by_source = (Index){0};
  for (uint32_t i = 0; i < records->all.count; i++) records->all.items[i]->state = UNJUDGED;
  for (uint32_t i = 0; i < records->all.count; i++) judge(records, records->all.items[i]);
}

Record *records_of_source(const Records *records, const char *real_path) {
  return index_get(&records->by_source, real_path);
}

void records_keep(Records *records, Record *record) {
  if (record->live) return;
  record->live = true;
  for (uint32_t i = 0; i < record->entries.count; i++)
    if (record->entries.items[i].kind == ENTRY_IMPORT)
      records_keep(records, index_get(&records->by_stem, record->entries.items[i].subject));
}

// ---- Making and writing

Record *record_new(Records *records, const SpecFile *file, const Text *tables) {
  Memory *memory = records->memory;
  const Module *module = &file->module;
  Record *record = memory_keep(memory, NULL, sizeof(Record));
  *record = (Record){.stem = module_stem(memory, module), .intact = true, .module = module};
  uint64_t stamp = hash_source(file->source);
  record_add(records, record, ENTRY_SETTINGS, records->settings, "");
  record_add(records, record, file->generated ? ENTRY_ORIGIN : ENTRY_SOURCE, stamp, file->real_path);
  for (uint32_t i = 0; i < file->tried.count; i++)
    record_add(records, record, ENTRY_TRIED, hash_destination(memory, file->tried.items[i]),
               file->tried.items[i]);
  Index imported = {0};
  for (uint32_t i = 0; i < module->imports.count; i++) {
    Record *import = index_get(&records->by_stem, module_stem(memory, module->imports.items[i]));
    if (index_get(&imported, import->stem)) continue;
    index_set(memory, &imported, import->stem, import);
    record_add(records, record, ENTRY_IMPORT, import->stamp, import->stem);
    stamp = hash_bytes(stamp, &import->stamp, sizeof import->stamp);
  }
  stamp = hash_string(hash_bytes(stamp, tables->bytes, tables->length), file->real_path);
  record_add(records, record, ENTRY_STAMP, stamp, "");
  return record;
}

Text *record_output(Records *records, Record *record, const char *path) {
  PUSH(records->memory, record->outputs, (Output){path, {.memory = records->memory}});
  return &record->outputs.items[record->outputs.count - 1].text;
}

bool record_write(Records *records, Record *record, Problem *problem) {
  for (uint32_t i = 0; i < record->outputs.count; i++) {
    const Output *output = &record->outputs.items[i];
    const char *path = disk_join(records->memory, records->folder, output->path);
    if (!disk_write(path, &output->text, problem)) return false;
    record_add(records, record, ENTRY_WROTE, disk_signature(path), output->path);
  }
  Text text = {.memory = records->memory};
  text_add(&text, RECORD_HEADER);
  for (uint32_t i = 0; i < record->entries.count; i++) {
    Entry entry = record->entries.items[i];
    text_format(&text, "%s %016" PRIx64 " %zu %s\n", ENTRY_NAMES[entry.kind], entry.hash,
                strlen(entry.subject), entry.subject);
  }
  text_add(&text, RECORD_END);
  bool written = disk_write(record_path(records, record), &text, problem);
  text_clear(&text);
  return written;
}

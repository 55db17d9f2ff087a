// What each module's generated files were made from, so that a spec that has not changed is not even loaded.
//
// Records only save work. A wrong one cannot make a proof pass, because the driver checks whatever is there.
#ifndef GEN_GENERATE_RECORD_H
#define GEN_GENERATE_RECORD_H

#include "gen/disk.h"
#include "gen/generate/index.h"
#include "gen/spec/spec.h"

// An entry is a kind, a subject, and a hash of how the subject was.
typedef enum {
  ENTRY_STAMP,    // the module: its text, its tables, and its imports' stamps
  ENTRY_SETTINGS, // the tool, its budgets, and where it looks for specs
  ENTRY_SOURCE,   // the text of the module's own file
  ENTRY_ORIGIN,   // likewise, for a module that a metaprogram made of that file's declarations
  ENTRY_TRIED,    // the file, if any, at a path where `require` looked
  ENTRY_IMPORT,   // the stamp of the module with this stem
  ENTRY_WROTE,    // a generated file
  ENTRY_PIPELINE, // the module declares a pipeline of this name
  ENTRY_KIND_COUNT
} EntryKind;

typedef struct {
  EntryKind kind;
  uint64_t hash;
  const char *subject;
} Entry;

typedef struct {
  const char *path; // below the generated folder
  Text text;
} Output;

typedef struct {
  const char *stem; // the name of its folder
  VECTOR(Entry) entries;
  uint64_t stamp;
  bool intact; // its entries hold, leaving its imports aside
  enum { UNJUDGED, STALE, CURRENT } state;
  bool live; // the build needs it

  // Only in a record that this run makes:
  const Module *module;
  VECTOR(Output) outputs;
  bool changed; // one of its files, or of its imports', differs from that on the disk
} Record;

// Starts as all zeros, but for `memory`, `folder` and `settings`.
typedef struct {
  Memory *memory;
  const char *folder; // BUILD/pyrosome-gen
  uint64_t settings;
  VECTOR(Record *) all;
  Index by_stem, by_source;
} Records;

// Adds `specs/STEM`. The stem is safe in Make and the shell, and no other module has it.
void module_add_folder(Text *out, const Module *module);
// The path of one of a module's files, below the generated folder.
const char *module_path(Memory *memory, const char *stem, const char *file);

// A folder whose record is missing, damaged or of another version gets one that is not intact.
void records_read(Records *records);
// The record of a loaded module with these tables. Its imports' records must be among `records`.
Record *record_new(Records *records, const SpecFile *file, const Text *tables);
// Takes the place of any record with the same stem.
void records_put(Records *records, Record *record);
// Decides which records are current: intact, and made against the imports as they now are.
void records_judge(Records *records);
// The current record of this file's own module, or NULL.
Record *records_of_source(const Records *records, const char *real_path);
// Marks a current record as live, and all that it imports.
void records_keep(Records *records, Record *record);

void record_add(Records *records, Record *record, EntryKind kind, uint64_t hash, const char *subject);
// A new, empty generated file. The pointer is good until the next call.
Text *record_output(Records *records, Record *record, const char *path);
// Writes the generated files, and then the record.
bool record_write(Records *records, Record *record, Problem *problem);

#endif

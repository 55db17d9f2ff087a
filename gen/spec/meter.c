// The budgets of the Lua code: instructions and memory.
//
// One instruction can take long, as when it compares two huge strings. So the budget of instructions also
// bounds the CPU time that Lua itself uses, at a rate that ordinary code stays well below.
#include "gen/spec/loader.h"

#include <inttypes.h>
#include <time.h>

enum {
  HOOK_PERIOD = 100,
  BYTES_PER_INSTRUCTION = 16,
  SLOWEST_INSTRUCTIONS_PER_SECOND = 40000000,
  MAX_C_STACK = 4 << 20,
};
static const double CLOCK_PERIOD = 0.02;

// Precedes each of Lua's blocks, and the contents of each userdata.
typedef struct {
  uint64_t serial;
} Stamp;

// After a refusal, Lua collects its garbage and asks again. Only if that fails too is the budget spent.
void *meter_allocate(void *state, void *block, size_t old_size, size_t size) {
  Loader *loader = state;
  Meter *meter = &loader->meter;
  Stamp *stamp = block ? (Stamp *)block - 1 : NULL;
  if (!block) old_size = 0;
  if (size > old_size) {
    if ((meter->used + size - old_size) >> 20 >= loader->options.megabytes) {
      meter->refused = meter->refused ? SIZE_MAX : size;
      meter->spent += meter->used / BYTES_PER_INSTRUCTION;
      return NULL;
    }
    if (size == meter->refused) meter->refused = 0;
    meter->spent += (size - old_size) / BYTES_PER_INSTRUCTION;
  }
  meter->used += size - old_size;
  if (!size) {
    memory_free(loader->memory, stamp);
    return NULL;
  }
  stamp = memory_resize(loader->memory, stamp, sizeof *stamp + size);
  if (!block) stamp->serial = ++meter->objects;
  return stamp + 1;
}

uint64_t meter_serial(lua_State *lua, int index) {
  const void *pointer = lua_topointer(lua, index);
  if (lua_type(lua, index) == LUA_TUSERDATA) return ((const Stamp *)pointer)->serial;
  if (lua_isthread(lua, index)) pointer = lua_getextraspace(lua_tothread(lua, index));
  bool allocated = lua_istable(lua, index) || lua_isthread(lua, index) ||
                   (lua_isfunction(lua, index) && !lua_iscfunction(lua, index));
  return allocated ? ((const Stamp *)pointer - 1)->serial : 0;
}

void *meter_new_box(lua_State *lua, size_t size, const char *type) {
  Stamp *stamp = lua_newuserdatauv(lua, sizeof *stamp + size, 0);
  stamp->serial = loader_of(lua)->meter.objects;
  luaL_newmetatable(lua, type);
  lua_setmetatable(lua, -2);
  return stamp + 1;
}

void *meter_unbox(lua_State *lua, int index, const char *type) {
  Stamp *stamp = luaL_testudata(lua, index, type);
  return stamp ? stamp + 1 : NULL;
}

static double seconds_on(clockid_t clock) {
  struct timespec now = {0};
  clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

// The elaborator has budgets of its own, so a stretch in which it ran is not counted.
static void read_clocks(Meter *meter) {
  double wall = seconds_on(CLOCK_MONOTONIC);
  if (wall - meter->wall_mark < CLOCK_PERIOD) return;
  double cpu = seconds_on(CLOCK_THREAD_CPUTIME_ID);
  if (!meter->elaborated) meter->seconds += cpu - meter->cpu_mark;
  meter->wall_mark = wall;
  meter->cpu_mark = cpu;
  meter->elaborated = false;
}

void meter_charge(lua_State *lua, uint64_t instructions) {
  Loader *loader = loader_of(lua);
  Meter *meter = &loader->meter;
  uint64_t budget = loader->options.instructions;
  if (instructions >= HOOK_PERIOD) read_clocks(meter);
  if (meter->refused) {
    loader->options.megabytes++; // room to find the place
    loader_fail(loader, STATUS_UNPROVED, place_here(lua),
                "the spec's Lua code ran out of its budget of %" PRIu64
                " MiB of memory; --lua-memory raises it",
                loader->options.megabytes - 1);
  }
  if (instructions > budget || (meter->spent += instructions) > budget ||
      meter->seconds > 1 + (double)budget / SLOWEST_INSTRUCTIONS_PER_SECOND)
    loader_fail(loader, STATUS_UNPROVED, place_here(lua),
                "the spec's Lua code ran out of its budget of %" PRIu64
                " instructions; --lua-instructions raises it",
                budget);
  uintptr_t here = (uintptr_t)__builtin_frame_address(0);
  if ((here < meter->stack_base ? meter->stack_base - here : here - meter->stack_base) > MAX_C_STACK)
    loader_fail(loader, STATUS_UNPROVED, place_here(lua),
                "the spec's coroutines nest past the limit of 4 MiB of stack");
}

static void on_count(lua_State *lua, lua_Debug *event) {
  (void)event;
  meter_charge(lua, HOOK_PERIOD);
}

// Coroutines inherit the hook.
void meter_start(lua_State *lua) {
  Meter *meter = &loader_of(lua)->meter;
  meter->stack_base = (uintptr_t)__builtin_frame_address(0);
  meter->elaborated = true;
  lua_sethook(lua, on_count, LUA_MASKCOUNT, HOOK_PERIOD);
}

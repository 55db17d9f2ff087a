#include "syntax/numbered.h"

#include "notation/token.h"

void numbered_add(Memory *memory, NumberedNames *names, uint32_t number, const char *name) {
  PUSH(memory, names->names, name);
  map_put(memory, &names->places, number + 1, names->names.count);
}

const char *numbered_name(const NumberedNames *names, uint32_t number) {
  uint32_t place = map_get(&names->places, number + 1);
  return place ? names->names.items[place - 1] : NULL;
}

uint32_t number_in_name(const char *name) {
  if (name[0] != 'x' || !name[1] || (name[1] == '0' && name[2])) return NO_ID;
  uint32_t number = 0;
  for (const char *digit = name + 1; *digit; digit++) {
    if (*digit < '0' || *digit > '9') return NO_ID;
    number = number * 10 + (uint32_t)(*digit - '0');
    if (number > MAX_NUMERAL) return NO_ID;
  }
  return number;
}

void number_the_rest(Memory *memory, uint32_t *numbers, uint32_t count) {
  Map taken = {0};
  for (uint32_t i = 0; i < count; i++)
    if (numbers[i] != NO_ID) map_put(memory, &taken, numbers[i] + 1, 1);
  for (uint32_t i = 0, next = 0; i < count; i++) {
    if (numbers[i] != NO_ID) continue;
    while (map_get(&taken, next + 1)) next++;
    numbers[i] = next++;
  }
  map_clear(memory, &taken);
}

# Writes unicode_tables.h from Perl's copy of the Unicode database:
#   perl unicode_tables.pl | clang-format > unicode_tables.h
use strict;
use warnings;
use Unicode::UCD;

# The runs of characters past ASCII that match. A run's members are evenly spaced, one or two apart.
sub table {
  my ($name, $pattern) = @_;
  my @runs;
  for my $code (grep { chr($_) =~ $pattern } 0x80 .. 0xD7FF, 0xE000 .. 0xEFFFD) {
    my $run = $runs[-1];
    my $gap = $run ? $code - $run->[1] : 3;
    if ($gap <= 2 && ($run->[0] == $run->[1] || $gap == $run->[2])) { @$run[1, 2] = ($code, $gap) }
    else { push @runs, [$code, $code, 1] }
  }
  print "static const UnicodeRun ${name}[] = {", join(', ', map { sprintf '{0x%X, 0x%X, %d}', @$_ } @runs), "};\n\n";
}

print '// Written by unicode_tables.pl from Unicode ', Unicode::UCD::UnicodeVersion(), ".\n";
print "#ifndef BASE_UNICODE_TABLES_H\n#define BASE_UNICODE_TABLES_H\n\n#include <stdint.h>\n\n";
print "typedef struct {\n  uint32_t first, last, step;\n} UnicodeRun;\n\n";
table 'unicode_letters', qr/[\p{L}\p{M}\p{N}]/;
table 'unicode_capitals', qr/[\p{Lu}\p{Lt}]/;
table 'unicode_wide', qr/[\p{Ea=W}\p{Ea=F}]/;
table 'unicode_unseen', qr/[\p{Mn}\p{Me}\p{Cf}]/;
print "#endif\n";

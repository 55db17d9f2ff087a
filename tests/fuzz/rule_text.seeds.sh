# The rules, cases and forms of the bundled specs, each after the byte that rule_text.c reads.
cd "$(dirname "$0")/../../specs" || exit
perl -0777 -e '
  my ($folder, $count) = (shift, 0);
  my %kinds = (sort => 0, term => 1, equation => 2, lemma => 2, case => 3, syntax => 4);
  my %pipelines = (stlc => 0, cps => 0, data => 0, core => 0, imp => 1, imp_cc => 1, linear => 2, linear_cps => 2);
  sub seed {
    my ($kind, $text) = @_;
    open my $file, ">", "$folder/seed-" . ++$count or die $!;
    print $file chr(64 + 4 * $kinds{$kind} + ($pipelines{$ARGV =~ s{/.*}{}r} // 3)), $text;
  }
  while (<>) {
    seed($1, $2 // $3) while /\b(sort|term|case|(?:equation|lemma)(?= "))(?:(?<=[na]) "[^"]*")? (?:"([^"]*)"|\[\[(.*?)\]\])/gs;
    seed("syntax", join "\n", $1, $2, $3 // "", $4 // "") while /syntax \{ "([^"]*)", "([^"]*)"(?:, (\w+) = (\d+))?/g;
  }' "$(cd "$OLDPWD" && realpath "$1")" {stlc,cps,data,core,imp,imp_cc,linear,linear_cps,systemf,systemf_cps}/*.lua

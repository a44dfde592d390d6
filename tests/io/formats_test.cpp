#include <gtest/gtest.h>

#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "mulfold/io/tables/tsv.hpp"
#include "mulfold/io/writer.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

using namespace std::string_literals;

// Every record as Newick, and then the topics of the notes.
std::string read_all(const std::string& text, const ReadOptions& options = {}) {
  Notes notes;
  std::string result;
  for (const Record& record : read(Input::memory(text), options, &notes))
    result += to_newick(record.network);
  for (const Note& note : notes) result += '<' + note.topic + '>';
  return result;
}

void expect_read(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [text, expected] : cases) EXPECT_EQ(read_all(text), expected) << text;
}

void expect_refused(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& each : cases) EXPECT_ERROR(read_all(each.first), each.second);
}

TEST(Reader, FindsRecordsAmongOtherText) {
  const std::string skipped = "<text skipped>";
  expect_read({
      {"(a,b);(c,d); (e,f);;\n", "(a,b);(c,d);(e,f);"},
      {"(a,b)<1>\n(c,d)<1>\n[&R] (e,f)", "(a,b)<1>;(c,d)<1>;(e,f);"},
      {"(a,\nb)\nroot;\n(c,d)\n:1\n;", "(a,b)root;(c,d):1;"},
      {"Trees of wheat (A, B, D)\n(a,b);", "(a,b);" + skipped},
      {"The cook's trees;\n(a,b);", "(a,b);" + skipped},
      {"(draft)\n(a,b);", "(a,b);" + skipped},
      {"# old: (x,y);\n(a,b);", "(a,b);<tree skipped>"},
      {"(a,b);, with -loglik 28.3 (best, so far)\n(c,d);", "(a,b);(c,d);" + skipped},
      {"tree1 = [&R] (a,b);", "(a,b);"},
      {"7\t(a,b)\n8\t(c,d)", "(a,b);(c,d);" + skipped + skipped},
      {"(a,b); x\n Dendroscope: (a,b);\n (a,c);\n(e,f);",
       "(a,b);(e,f);" + skipped + "<log skipped>"},
      {"(a:0.1,(b,c):0.2[58]);", "(a:0.1,(b,c):0.2:58);"},
      {"(" + std::string(60, 'a') + ",Gink\ngo);",
       "(" + std::string(60, 'a') + ",Ginkgo);<lines joined>"},
      {"(Oryza,oryza);('a b',a_b);(sp1,sp12);",
       "(Oryza,oryza);('a b',a_b);(sp1,sp12);<similar names><similar names>"},
  });
  expect_refused({
      {"(a,b);\nc,d),e);", ":2:2: this ',' is outside"},
      {"(a,b)\n,(c,d));", ":2:1: this ',' is outside"},
      {"(a,(b,c)\n(d,e);", ":2:1: expected ',' or ')'"},
      {"(a,b);\n(c", ":2:3: the record ends"},
      {"(a,b);\n[never closed\n(c,d);", ":2:1: this comment is not closed"},
      {"# nothing\n", "found no tree"},
      {"<?xml version=\"1.0\"?>\n", "looks like XML"},
      {"{{1,2}}\n", "mulfold decode"},
      {"PK\x03\x04", "zip archive"},
      {"[&W 1/0] (a,b);", "the weight"},
  });
}

TEST(Reader, DecodesText) {
  expect_read({
      {"\xEF\xBB\xBF(a,\r\nb);\r\xEF\xBB\xBF(c,d);", "(a,b);(c,d);"},
      {"(a\xC2\xA0z,\xC2\xA0y);", "('a z',y);"},
      {"(a\xD7z,\x80);", "(a×z,€);<Windows-1252>"},
      {"\xFF\xFE(\0\xD7\0,\0\x3C\xD8\x3E\xDF)\0"s, "(×,🌾);"},
      {"(×,\n\xD7z,\x81);", "(×,×z,\uFFFD);<Windows-1252>"},
      {"[\xE9](×,é);", "(×,é);<Windows-1252>"},
      {"\0(\0a\0,\0b\0)"s, "(a,b);"},
  });
  expect_refused({
      {"(a,b);\r(c,,d);", ":2:4: "},
      {"(ab,\0c);"s, ":1:5: this is not a text file"},
      {"\xFF\xFE(\0a"s, "middle of a character"},
  });
}

TEST(Reader, ReadsNexus) {
  const std::string taxa = "#NEXUS\nBegin taxa; taxlabels p 'q r' 1; End;\n";
  expect_read({
      {"#nexus\nbegin trees;\ntranslate 2 p, x 'q;', 30 r;\nUTREE * t = "
       "((30[&v={1,2}],2),x);\nendblock;",
       "((r,p),'q;');<annotations dropped>"},
      {taxa + "begin trees; tree t = (1,2,p);", "(1,'q r',p);"},
      {taxa + "begin trees; translate 1 z; tree a=(1,p); end; begin trees; tree b=(2,p); end;",
       "(z,p);('q r',p);"},
      {"#NEXUS\nbegin data; matrix 5'x (AC) tree; end;\nBEGIN NETWORKS;\nNetwork n = "
       "(a,b)\nNetwork m = (c,d)\nEND;",
       "(a,b);(c,d);"},
      {"#NEXUS\nbegin trees; translate 1 a; tree t = (1,2); end;", "(a,2);<number not translated>"},
  });
  expect_refused({
      {"#NEXUS\nbegin trees;\ntranslate 1 a, 1 b;", ":3:16: TRANSLATE gives the key '1' two names"},
      {"#NEXUS\nbegin trees;\ntree t (a,b);", ":3:1: expected TREE name ="},
      {"#NEXUS\nbegin trees;\ntree t = (a,(b", ":3:15: the record ends"},
  });
  const Record record =
      read(Input::memory("#NEXUS begin trees; tree 'my tree' [&lnP=-3] = [&R] [&W 1/4] (a,b);"))[0];
  EXPECT_EQ(record.name, "my tree");
  EXPECT_EQ(record.weight, 0.25);
}

TEST(Reader, ReadsEdgeListsJsonAndDot) {
  expect_read({
      {"r a\nr  h\n\n# note\na h\nh\tx", "(((x)h#H1)a,#H1)r;"},
      {"My network\nChild;Parent;Length\n\"a;b\";r;1\nc;r;\n;;\n", "('a;b':1,c)r;<text skipped>"},
      {"from,to\nr,Homo sapiens\nr,b\n", "('Homo sapiens',b)r;"},
      {"digraph { r -> a -> b; r->c [length=2]; /* x */ c [label=\"C\"] }", "((b)a,C:2)r;"},
      {R"([{"format":"mulfold.network","version":1,"vertices":["","a","b"],"arcs":[[0,1],[0,2]],"length":[null,0.1]}])",
       "(a,b:0.1);"},
  });
  const std::string json = R"({"format":"mulfold.network","version":1,"vertices":["","a"],)";
  expect_refused({
      {"r a\nr b 0.5\n", ":2:1: expected a tree, or a parent and a child"},
      {"r a\ns b\n", ":2:1: there is more than one root"},
      {"r a\na b\nb a\n", "cycle"},
      {"parent\tchild\tlength\nr\ta\t1,500\n", "write decimals with a point"},
      {json + R"("arcs":[[0,2]]})", "no position"},
      {json + R"("arcs":[[0,1,1]]})", "pair of numbers"},
      {json + R"("arcs":[[0,1]],"length":[1,2]})", "for each of 1 arc"},
      {json + R"("arcs":[[0,1]],})", ":1:76: this is not valid JSON"},
      {R"({"format":"mulfold.network","version":2})", "version 1"},
  });
}

TEST(Reader, IsUnmovedByWhereABatchEnds) {
  const std::vector<std::string> records = {"[&W 2] ('a;×'[c;'],\r\nb)\r\n", "# x\n(c,d); y\n"};
  for (std::size_t padding = 65495; padding < 65540; ++padding) {
    const std::string text = "(x,y);" + std::string(padding - 6, ' ') + records[0] + records[1];
    ASSERT_EQ(read_all(text), "(x,y);('a;×',b);(c,d);<text skipped><text skipped>") << padding;
    ASSERT_EQ(read(Input::memory(text))[1].weight, 2);
    const std::string nexus = "#NEXUS\nbegin trees;" + std::string(padding - 40, ' ') +
                              "translate 1 'a;b';\ntree t = (1,c)\ntree u = (c,1);";
    ASSERT_EQ(read_all(nexus), "('a;b',c);(c,'a;b');") << padding;
    const std::string treemix = "(x,y);" + std::string(padding - 26, ' ') +
                                "\nOG1: (a:1,b:1);\n0.5 NA NA NA a:1 b:1\n[0.1](c:1:2,d);";
    ASSERT_EQ(read_all(treemix),
              "(x,y);(((b:0)#H1:::0.5,a:0):1,#H1:1::0.5);(c:1,d);<migrations placed><population "
              "sizes dropped>")
        << padding;
  }
}

TEST(Reader, NamesSpecies) {
  const auto named = [](const std::string& rule, const std::string& text) {
    return read_all(text, {.species = species_rule(rule)});
  };
  EXPECT_EQ(named("suffix", "(a_b_c,(x_y#H1,#H1)in_t);"), "(c,(y#H1,#H1)in_t);");
  EXPECT_EQ(named("prefix", "(1_0_0,2_1);"), "(1,2);");
  EXPECT_EQ(named("before-at", "(a_b@1,c@2);"), "(a_b,c);");
  EXPECT_EQ(named("copy-marks", "(x+,(x*,y));"), "(x,(x,y));");
  EXPECT_EQ(named("nhx", "(g:1[&&NHX:D=N:S=human],h[&&NHX:S=yeast]:2)[&&NHX:S=all];"),
            "(human:1,yeast:2);<annotations dropped>");
  EXPECT_ERROR(named("nhx", "(g[&&NHX:S=human],h);"), ":1:19: the leaf 'h' has no annotation");
  EXPECT_ERROR(named("suffix", "(a_b,g4);"), ":1:6: the leaf 'g4'");
  EXPECT_ERROR(named("^((a|aa)+)+b", "(" + std::string(40, 'a') + ",b);"), "too many steps");
}

TEST(Reader, ReadsGeneTables) {
  const auto mapped = [](const std::string& table) {
    return read_all("(g1,(g2,g3));", {.species = species_from_table(Input::memory(table))});
  };
  for (const char* table :
       {"g1 A\ng2  A\ng3\tB\n", "A:g1,g2\nB: g3\n",
        "\xEF\xBB\xBFgene,species\r\ng1,A\r\n,\r\n\"g2\", A \r\ng3,B,\r\n",
        "sep=;\nOur genes, by species\nSpecies;Length;Gene ID\nA;1,5;g1\nA;2;g2\nB;3;g3\n",
        "A table of genes\ng1\tA\ng2\tA\ng3\tB\n"}) {
    EXPECT_EQ(mapped(table), "(A,(A,B));") << table;
  }
  Notes notes;
  static_cast<void>(species_from_table(Input::memory("g1 \xD7z"), &notes));
  EXPECT_EQ(notes.size(), 1);
  EXPECT_ERROR(mapped(":g1,g2\nB:g3\n"), "'g1' has no species");
  EXPECT_ERROR(mapped("g1 A\ng2 A\n"), ":1:9: the leaf 'g3' is not among the genes");
  EXPECT_ERROR(mapped("g1 A\n\ng1 B\n"), ":3:1: the gene 'g1' has two species");
  EXPECT_ERROR(mapped("g1 A\ng2 A\ng3 Zea mays\n"), ":3:1: expected a gene and its species");
}

TEST(Reader, DropsTheBurnin) {
  const std::string text = "(a,1);(a,2);(a,3);(a,4);(a,5);";
  for (const char* burnin : {"3", "60%", "0.79"})
    EXPECT_EQ(read_all(text, {.burnin = Burnin::parse(burnin)}), "(a,4);(a,5);");
  EXPECT_ERROR(read_all(text, {.burnin = {.records = 5}}), "takes all 5 records");
  EXPECT_ERROR(Burnin::parse("1.5"), "neither a number");
}

std::string written(const Record& record, const Writer& writer, Notes* notes = nullptr) {
  std::string text = writer.header();
  writer.write(record, text, notes);
  return text + writer.footer();
}

TEST(Writer, EveryFormatKeepsValuesAndAwkwardNames) {
  const std::string text =
      R"(((('=1+1':0.1:90,'a''b"c\n',-x,'t	u')#H1:1e-30::0.25,'<b>&amp;',-x)95:2,(#H1:::0.75,' _1',_1,'#H1',×))'a;b':3;)";
  const Record record{parse(text), "it's \"one\" & [1]"};
  for (const std::string& format : format_names()) {
    const std::vector<Record> again =
        read(Input::memory(written(record, Writer(format_named(format)))));
    ASSERT_EQ(again.size(), 1) << format;
    EXPECT_EQ(to_newick(again[0].network), to_newick(record.network)) << format;
    EXPECT_EQ(again[0].name, format == "newick" ? "" : record.name);
  }
  EXPECT_EQ(tsv_field("=a\tb\n"), "'=a\\x09b\\x0a");
}

TEST(Writer, ChangesOnlyWhatAProgramCannotRead) {
  const auto adapted = [](const char* program, const char* text) {
    Notes notes;
    const std::string result =
        written({parse(text)}, Writer(Format::newick, program_named(program)), &notes);
    return result.substr(0, result.size() - 1) + std::to_string(notes.size());
  };
  for (const std::string& program : program_names()) {
    EXPECT_EQ(adapted(program.c_str(), "((A,(B)#H1),(#H1,C));"), "((A,(B)#H1),(#H1,C));0");
  }
  EXPECT_EQ(adapted("phylonetworks", "(B#H1,(#H1,C),(#H1,D));"), "((B)#H1,((#H1)#H2,C),(#H2,D));2");
  EXPECT_EQ(adapted("phylonet", "((B:1)#H1:1::0.2,#H1:2::0.2);"),
            "((B:1)#H1:1::0.5,(#H1:0::0.5):2);2");
  EXPECT_EQ(adapted("phylonet", "((B)#H1:::0.2,(#H1,C),(#H1,D));"), "((B)#H1,(#H1,C),(#H1,D));1");
  EXPECT_EQ(adapted("dendroscope", "((B)#H1:1::0.7,(#H1,C));"), "((B)#H1:1,(#H1,C));1");
  EXPECT_EQ(adapted("icytree", "((B)#H1:1::0.7,(#H1,C));"), "((B)#H1:1::0.7,(#H1,C));1");
  EXPECT_EQ(adapted("ape", "(((a)#H1,b),(((c)#H2,d),(#H1,#H2)));"),
            "((#H1,b),(((c)#H2,d),((a)#H1,#H2)));0");
  EXPECT_EQ(adapted("ape", "(((a)#H1),(#H1));"), "(((a)#H1),(#H1,unsampled_1));1");
}

}  // namespace
}  // namespace mulfold

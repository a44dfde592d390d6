"""Files as other programs write them are read right, or refused with the cause."""

import bz2
import gzip
import io
import json
import lzma
import re
import subprocess
import tarfile
import zipfile

import pytest

from .graphs import isomorphic
from .harness import error, lines, outside, run

TAXA = "#NEXUS\nbegin taxa; taxlabels {}; end;\nbegin trees; {} end;"
RANK = "Rank = 0; Size = 3; Percent = 0.6; MAP = -7.1:((a,b),c); Ave=-7.4; (c,(b,a));\n"
MANY = " ".join(f"v{i}" for i in range(999))
MIGRATIONS = "((A:1,B:2):3,(C:4,D:5):6);\n"

# The input, the output, and a part of each note.
READ = {
    "PAML": ("(((A,B) #1,E $2),(C #1,F):2 #1);", "(((A,B),E),(C,F):2);", "branch marks"),
    "PAML, no blanks": ("((A,B)#1,(C#1,D)$1);", "((A,B),(C,D));", "branch marks"),
    "numbered hybrid": ("((A,(B) #1),(#1,C));", "((A,(B)#H1),(#H1,C));"),
    "quoted marks": ("(('A $1','B b*LOST')'#1',C);", "(('A $1','B b*LOST')'#1',C);"),
    "BPP's theta": ("(A #0.02: 1, B #0.01: 2) #0.3;", "(A:1,B:2);", "'#0.02'"),
    "BPP": (
        "((A,h[&tau-parent=yes,&phi=0.3])s,((B)h,C)t);",
        "((A,(B)h#H1:::0.3)s,(#H1:::0.7,C)t);",
        "'tau-parent'",
    ),
    "BPP's ages": (
        "((B:0 #0.1)h[&phi=0.25]:1 #0.2,(h:1,C:0):1):2 #0.1;",
        "((B)h#H1:::0.25,(#H1:::0.75,C));",
        "branch marks",
        "ages",
    ),
    "BPP without phi": ("((A,(B)h),(h,C));", "((A,(B)h),(h,C));", "the leaf 'h'"),
    "support like a leaf": ("((1,2)1,3);", "((1,2)1,3);"),
    "Notung": (
        "(((a:1,B*LOST)r1:2,(C*LOST,n2*LOST)):4,(c,d,E*LOST)):8;\n[&&NOTUNG-PARAMETERS:CL=1]",
        "(a:7,(c,d)):8;",
        "4 leaves",
        "NOTUNG-PARAMETERS",
    ),
    "PhyloNet's repeat": (
        "(a:1,b:1);\nVisualize in Dendroscope : (a,b);\nVisualize in Dendroscope:\n3: (a,b);",
        "(a:1,b:1);",
        "holds a tree",
    ),
    "PhyloNet's command": ("InferNetwork_MP (g1,g2) 1;\n(a,b);", "(a,b);", "skipped"),
    "PhyloNet's rows": ("0;    -92.8;    0;\n(a,b);", "(a,b);", "skipped"),
    "PhyloNet's sizes": (
        "[0.03]((B:1:0.01)#H1:1:0.02:0.4,#H1:2:0.01:0.6);",
        "((B:1)#H1:1::0.4,#H1:2::0.6);",
        "population size",
    ),
    "ranks after samples": ("(a,c);\n" + RANK, "(a,c);", "'Rank =' lines, which hold trees"),
    "ranks alone": (RANK, "((a,b),c);", "first network", "record's name"),
    "ms": ("[12](1:0.5:9,2:0.5);", "(1:0.5:9,2:0.5);", "'[12]'"),
    "TreeMix": (
        MIGRATIONS + "0.25 0.2 0.01 <2.2e-308 (A:1,B:2):3 C:4\n0.5 NA NA NA D:5 C:4\n",
        "(((C:0)#H1:::0.25,(A:1,B:2):0):3,(#H1:4::0.25,(#H1:::0.5,D:0):5):6);",
        "p-values",
    ),
    "TreeMix, both ways": (
        "(A:1,B:2);\n0.25 NA NA NA A:1 B:2\n0.5 NA NA NA B:2 A:1\n(A:1,B:1);",
        "(((B:0)#H1:::0.25,(A:0)#H2:0::0.5):1,(#H2:::0.5,#H1:0::0.75):2);\n(A:1,B:1);",
        "lower end",
    ),
    "qpGraph": (
        "root R\nlabel Pop h ## mixed\nedge a R x\nedge b R y\nadmix h x y 1 3\nedgelock a 2",
        "((Pop#H1:::0.25)x:2,(#H1:::0.75)y)R;",
        "'edge name', 'lock'",
    ),
    "qpGraph's output": (
        "vertex R 0\nvertex a 0\nlabel a Pop\nledge x R a 0.5\nredge y R b 0.25",
        "(Pop:0.5,b:0.25)R;",
        "edge name",
    ),
    "arcs from 'root'": ("root edge\nedge label\nroot admix", "((label)edge,admix)root;"),
    "ADMIXTOOLS": (
        'digraph { R->x [label="10"]; x->h [label="30%"]; R->h [label="70%"] }',
        "((h#H1:::0.3)x:10,#H1:::0.7)R;",
        "times 1000",
    ),
    "other arc labels": (
        'digraph { r->a [label="95%", weight=2, color=red]; r->b [label=3]; a->b [style=invis] }',
        "(a,b)r;",
        "invis",
        "'95%'",
        "attribute 'weight'",
    ),
    "leaves in a row": ("A; 'b c':1; 3;", "A;\n'b c':1;\n3;"),
    "R's print": ('[1] "(a,b);"', "(a,b);"),
    "tree in a remark": ("one more tree (c,d);\n(a,b);", "(a,b);", "holds a tree"),
    "decimal comma": ("(a:0,5,b:1);", "(a:0,5,b:1);", "'0,5'"),
    "NEXUS names": (
        TAXA.format("'Zea mays' B c_d C_d", "translate k ZEA_MAYS; tree t=(K,zea_mays,b,C_d);"),
        "('Zea mays','Zea mays',B,C_d);",
        "record's name",
    ),
    "NEXUS annotations": (
        TAXA.format("a b", "tree t [&lnP=-3] = [&R] (1[&rate=1],2:1[&set={1,2}]);"),
        "(a,b:1);",
        "'lnP'",
        "'rate', 'set'",
        "record's name",
    ),
    "NEXUS matrix": (
        "#NEXUS\nbegin data; matrix a AC; end; begin trees; tree t=(1,a);",
        "(1,a);",
        "the leaf '1'",
        "record's name",
    ),
}


@pytest.mark.parametrize("kind", READ)
def test_what_is_read_and_said(kind):
    text, output, *parts = READ[kind]
    done = run("convert", stdin=text)
    assert done.stdout == output + "\n"
    notes = [note for note in done.stderr.splitlines() if note.startswith("<stdin>")]
    assert len(notes) == len(parts), notes
    assert all(part in done.stderr for part in parts), notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("((A,Y[&phi=0.3])X,(B,X[&phi=0.1])Y)R;", "bidirectional"),
        ("((B)h[&phi=2],h);", "1:8: the phi '2'"),
        ("((A#1,B),C);", "PAML"),
        ("((B):1#H1,#H1);", "goes before the ':'"),
        ("(A*LOST,B*LOST);", "every leaf is a lost gene"),
        (MIGRATIONS + "0.2 NA NA NA A:1 X:1", "2:18: this migration's subtree 'X:1'"),
        (MIGRATIONS + "0.6 NA NA NA A:1 C:4\n0.6 NA NA NA B:2 C:4", "3:1: the weights"),
        (MIGRATIONS + "0.2 NA NA NA A:1", "2:1: expected TreeMix's weight"),
        (MIGRATIONS + "note\n0.2 NA NA NA A:1 C:4", "3:1: this migration"),
        ("root R\nedge a R x\nadmix h x R 30", "3:1: expected qpGraph's admix"),
        ("root R\nedge a R x\nroot S", "root only once"),
        ("root R\nedge a R x\nedg b R y", "3:1: expected qpGraph's"),
        ("my best tree (a,b);", "holds a tree"),
        (TAXA.format("ab AB", "tree t=(Ab,c);"), "either of two taxa"),
        ("graph { a -- b }", "no directions"),
        ("digraph { a -> b } c -> d }", "expected 'digraph'"),
        ('digraph { node [label=""]; a->b; c->b; b [label=B] }', "above 'B' nor another one"),
        ("digraph { {" + MANY + "} -> {" + MANY.upper() + "} }", "too many arcs"),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_refused(text, message):
    assert message in error("convert", stdin=text)


def test_leaves_that_are_none_need_no_species():
    text = "((g_A #1,(g_B)h[&phi=0.5]),(h,(g_C,D*LOST)));"
    assert lines("convert", "--species", "suffix", stdin=text) == [
        "((A,(B)h#H1:::0.5),(#H1:::0.5,C));"
    ]


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("OG1: (a);", "OG1"),
        ("OG1: (a,b);,more", "OG1"),
        ("g.tre:(a,b);", "g.tre"),
        ("t = [&R] (a,b);", "t"),
        ("'my locus'\t(a,b)", "my locus"),
        ('g1,"(a,b);"', "g1"),
        ("3\t(a,b);", None),
    ],
)
def test_a_locus_names_its_record(line, name):
    records = lines("convert", "--json", stdin=f"{line}\n(c,d);\n{line}")
    assert [json.loads(record).get("name") for record in records] == [name, None, name]


DOT_GRAPHS = [
    "strict digraph { r -> a; r -> a [length=2]; r -> b; r -> b }",
    'digraph { r -> a; edge [length=1]; node [label="n\\N"]; r -> b; a -> c [length=""] }',
    "digraph { { edge [length=3]; node [label=x]; r -> a; { a -> b } } r -> c; b -> d }",
    "// {\ndigraph { subgraph s { edge [length=3] } r -> a; subgraph s { r -> b } } /* } */",
    'digraph { r:n -> { a; subgraph { b } } -> c:p:s [support=1]; c -> "d" + "e", f }',
    f'digraph {{ r -> a; r -> "b\\\nc"; a [label="{"long name " * 30}."] }}',
]


def arcs_by_graphviz(text):
    drawn = subprocess.run(["dot", "-Tjson0"], input=text, capture_output=True, text=True)
    graph = json.loads(drawn.stdout)
    name = {
        vertex["_gvid"]: vertex.get("label", "\\N").replace("\\N", vertex["name"])
        for vertex in graph["objects"]
    }
    return sorted(
        (name[arc["tail"]], name[arc["head"]], float(arc.get("length") or -1))
        for arc in graph["edges"]
    )


@pytest.mark.parametrize("text", DOT_GRAPHS, ids=range(len(DOT_GRAPHS)))
def test_dot_is_read_as_graphviz_reads_it(text):
    canon = subprocess.run(["dot", "-Tcanon"], input=text, capture_output=True, text=True).stdout
    for form in (text, canon):
        record = json.loads(run("convert", "--json", stdin=form).stdout)
        lengths = record.get("length", [None] * len(record["arcs"]))
        arcs = [
            (record["vertices"][tail], record["vertices"][head], length or -1)
            for (tail, head), length in zip(record["arcs"], lengths, strict=True)
        ]
        assert sorted(arcs) == arcs_by_graphviz(form)


def test_our_dot_survives_graphviz():
    network = "((('a\\N b':1,'c\"&amp;')#H1:2::0.25,d)90,(#H1:::0.75,d))top:3;"
    dot = run("convert", "--to", "dot", stdin=network).stdout
    for form in ("-Tcanon", "-Tdot"):
        again = subprocess.run(["dot", form], input=dot, capture_output=True, text=True).stdout
        done = run("convert", stdin=again)
        assert done.stderr == ""
        assert isomorphic(done.stdout.strip(), network)
        assert sorted(done.stdout.strip()) == sorted(network)


def zipped(data):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("a.tre", data)
    return out.getvalue()


def tarred(data):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        member = tarfile.TarInfo("a.tre")
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return out.getvalue()


@pytest.mark.parametrize(
    ("name", "pack"),
    [
        ("bzip2", lambda data: bz2.compress(data, 1)),
        ("bzip2", bz2.compress),
        ("xz", lzma.compress),
        ("zstd", lambda data: b"\x28\xb5\x2f\xfd" + data),
        ("zip archive", zipped),
        ("tar archive", tarred),
    ],
)
def test_a_container_is_named_wherever_it_comes(tmp_path, name, pack):
    for data in (pack(b"(a,b);"), gzip.compress(pack(b"(a,b);"))):
        (tmp_path / "f").write_bytes(data)
        assert name in error("convert", stdin=data)
        assert name in error("convert", tmp_path)
        assert name in error("convert", "--map", tmp_path / "f", stdin="(a,b);")
        assert name in error("decode", "--from", "partition", stdin=data)


def test_gzip_may_be_padded_with_zeros():
    assert lines("convert", stdin=(gzip.compress(b"(a,b);") + bytes(70000)) * 2) == ["(a,b);"] * 2


@pytest.mark.parametrize(
    ("path", "records", "leaves", "hybrids"),
    [
        outside("data/programs/admixtools.dot", 1, 7, 3),
        outside("data/programs/notung.ntg", 1, 7, 0),
        outside("data/programs/phylonet_mcmc.txt", 12, 4, 0),
        outside("data/programs/qpgraph.txt", 1, 5, 1),
        outside("data/programs/treemix.treeout.gz", 1, 5, 1),
    ],
)
def test_real_files(path, records, leaves, hybrids):
    found = [json.loads(line) for line in lines("convert", "--json", path)]
    assert [(each["leaves"], each["hybrids"]) for each in found] == [(leaves, hybrids)] * records


@pytest.mark.parametrize("path", [outside("data/programs/primates.nex.con.tre")])
def test_mrbayes_gives_each_clade_its_probability(path):
    written = sorted(map(float, re.findall(r"\)\[&prob=([^,]+)", path.read_text())))
    read = re.findall(r"\)([\d.]+)", run("convert", path).stdout)
    assert written
    assert sorted(map(float, read)) == written

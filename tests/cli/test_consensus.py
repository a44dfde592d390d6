import json
import random

import dendropy
import pytest

from .graphs import isomorphic
from .harness import IS_SANITIZED, error, lines, outside, own, run
from .histories import Simulation

SUFFIX = ["--species", "_([^_]+)$"]


def report(*args, **options):
    return json.loads(run("consensus", "--json", *args, **options).stdout)


@pytest.mark.parametrize(
    "path",
    [
        own("genetrees/posterior/chain.t"),
        own("genetrees/posterior/weighted.trees"),
        own("genetrees/posterior/bootstraps.trees"),
        outside("data/genetrees/posterior/cetaceans.mb.strict-clock.mcmc.trees"),
        outside("data/genetrees/posterior/cetaceans.mb.strict-clock.mcmc.weighted-01.trees"),
        outside("data/genetrees/posterior/cetaceans.raxml.bootstraps.trees"),
        outside("data/genetrees/posterior/pythonidae.mb.run1.t"),
    ],
)
def test_majority_rule_is_dendropys(path):
    trees = dendropy.TreeList.get(
        path=path,
        schema="nexus",
        rooting="force-rooted",
        preserve_underscores=True,
        store_tree_weights=True,
    )
    majority = trees.consensus(min_freq=0.5 + 1e-9, use_tree_weights=True)
    expected = {
        frozenset(leaf.taxon.label for leaf in node.leaf_iter()): node.support
        for node in majority.internal_nodes(exclude_seed_node=True)
    }
    assert expected
    clusters = report("--threshold", 0.5, path)["clusters"]
    assert {frozenset(c["names"]): c["support"][0] for c in clusters} == pytest.approx(expected)


def simulated(name, history):
    return pytest.param(Simulation(history), history, id=name)


def grampas(name, history):
    return outside(f"data/genetrees/grampa/gene_trees_{name}.txt", history)


@pytest.mark.parametrize(
    ("gene_trees", "history"),
    [
        simulated("allopolyploid", "(O,(((p,q),(A,B)),((C,(p,q)),D)));"),
        simulated("autopolyploid", "(O,((A,B),(C,((p,(q,r)),(p,(q,r))))));"),
        simulated("diploid", "(O,((A,(B,C)),(D,(p,q))));"),
        grampas("3a", "((((((x,y),z),B),A),(C,((x,y),z))),D);"),
        grampas("18", "((((((x,y),z),((x,y),z)),C),(A,B)),D);"),
        grampas("33", "((((((x,y),z),B),A),C),D);"),
    ],
    indirect=["gene_trees"],
)
def test_recovers_simulated_histories(gene_trees, history):
    tree = run("consensus", *SUFFIX, gene_trees).stdout
    assert isomorphic(tree, history)
    assert isomorphic(run("fold", stdin=tree).stdout, run("fold", stdin=history).stdout)


@pytest.mark.parametrize(
    ("gene_trees", "hexaploid", "clusters"),
    [
        # So many genes are missing that the estimate is below three copies.
        pytest.param(
            Simulation("((O,P),(N,((A,X),((B,X),(C,X)))));", missing={"X": 0.5}),
            "X",
            ["A X", "B X", "C X", "A B C N X X X"],
            id="simulated",
        ),
        # Bread wheat. The file has genes of its A and B genomes only, so no cluster shows D.
        outside(
            "data/genetrees/grampa/wheat_test_trees.txt",
            "TAES",
            ["TAES TURA", "ATAU TAES", "ATAU HVUL TAES TAES TAES TURA"],
        ),
    ],
    indirect=["gene_trees"],
)
def test_given_copies_are_placed_beside_relatives(gene_trees, hexaploid, clusters):
    if IS_SANITIZED and gene_trees.stat().st_size > 200_000:
        pytest.skip("a large input")
    assert report(*SUFFIX, gene_trees)["copies"][hexaploid] < 3
    result = report(*SUFFIX, "--copies", f"{hexaploid}=3", gene_trees)
    assert set(clusters) <= {" ".join(sorted(c["names"])) for c in result["clusters"]}


def test_support_survives_folding_and_json_has_each_copy():
    trees = "(((A,B),C),((A,B),D));" * 3 + "(((A,B),C),((A,D),B));"
    tree = run("consensus", stdin=trees).stdout
    assert lines("fold", stdin=tree) == ["((((A,B)0.75)#H1,D)1,(#H1,C)1);"]
    result = report(stdin=trees)
    assert result["copies"] == {"A": 2, "B": 2, "C": 1, "D": 1}
    assert {"names": ["A", "B"], "support": [1, 0.75]} in result["clusters"]


@pytest.mark.parametrize(
    "text",
    [
        "A=2\nB c=1\n",
        "A\t2\r\n",
        "A 2\nB c 1\n",
        "A\nB c\nA\n",
        'species,copies\n"A",2.0\n',
        "# note\nsep=;\nA;2\nB c;1\n",
    ],
)
def test_copies_from_a_file(tmp_path, text):
    (tmp_path / "copies").write_text(text)
    result = report("--copies", tmp_path / "copies", stdin="(A,'B c');")
    assert result["copies"] == {"A": 2, "B c": 1}


def test_bad_copies(tmp_path):
    (tmp_path / "copies").write_text("A=1\nB=two\n")
    assert "copies:2:1: expected a name" in error("consensus", "--copies", tmp_path / "copies")
    (tmp_path / "copies").write_text("A\t2\nB\t\n")
    assert "copies:2:1: expected a name" in error("consensus", "--copies", tmp_path / "copies")
    assert "neither NAME=K nor a file" in error("consensus", "--copies", "A")
    assert "whole number" in error("consensus", "--copies", "A=-1")
    assert "both 1 and 2" in error("consensus", "--copies", "A=1", "--copies", "A=2")


def test_says_what_looks_wrong():
    assert "--species" in run("consensus", "--quiet", stdin="(a1,b1); (a2,b2);").stderr
    assert "--outgroup" in run("consensus", stdin="(A,B,(C,D));").stderr
    assert "no input has 3 copies" in run("consensus", "--copies", "A=3", stdin="(A,B);").stderr


@pytest.mark.parametrize(
    ("options", "trees", "expected"),
    [
        ("", "(((A,R),B),O);" * 3 + "(((A,B),R),O);" + "((A,B),O);" * 5, "(((A,R)0.75,B)1,O);"),
        ("", "((A,R),O); ((A,S),O);", "((A,R,S)1,O);"),
        ("", "(A,B,C,D); (A,B,C,D); (A,B,C,E);", "(A,B,C,D,E);"),
        ("", "((E,(B,A)),(C,(F,D))); ((E,A),D); (A,(C,F));", "(((A,B)1,E)1,(C,(D,F)1)1);"),
        ("--copies X=2", "(((A,(X,X)),(B,(X,X))),O);" * 3, "(((A,X)1,(B,X)1)1,O);"),
        ("--copies X=2", "((A,((X,X),(X,X))),O);", "((A,(X,X)1)1,O);"),
        ("--copies X=2", "(((A,X),B),O); ((A,(B,X)),O);", "(((A,X),(B,X))1,O);"),
        ("--species ^(.) --merge-siblings", "((a1,a2),((b1,b2),(c1,c2)));", "(a,(b,c)1);"),
        ("--merge-siblings", "((((A,A),B),(A,B)),C);", "((A,B)1,C);"),
        (
            "--method joining --threshold 0.7",
            "(((A,B),C),((A,B),D));" * 6 + "(((A,B),C),((A,D),B));" * 4,
            "((A,B,D)1,((A,B)1,C)1);",
        ),
    ],
)
def test_small_cases(options, trees, expected):
    assert lines("consensus", *options.split(), stdin=trees) == [expected]


@pytest.mark.parametrize("path", [outside("data/genetrees/treeshrink/mm.trees")])
@pytest.mark.parametrize("lacking", [0, 0.8])
def test_the_chimpanzee_is_our_sister_however_rare(path, lacking):
    trees = dendropy.TreeList.get(path=path, schema="newick", rooting="force-rooted")
    for tree in random.Random(1).sample(list(trees), int(lacking * len(trees))):
        tree.prune_taxa_with_labels(["PAN"])
    result = report("--outgroup", "GAL", stdin=trees.as_string(schema="newick"))
    assert ["HOM", "PAN"] in [cluster["names"] for cluster in result["clusters"]]


def test_gene_names_are_refused_before_any_joining():
    trees = "".join(f"((a{i},b{i}),(c{i},d{i // 2 if i < 20 else i}));" for i in range(300))
    assert "share few names; if the leaves are genes" in error("consensus", stdin=trees)
    assert "--species" in run("consensus", "--method", "greedy", stdin=trees).stderr
    assert lines("consensus", "--species", "^(.)", stdin=trees) == ["((a,b)1,(c,d)1);"]
    # A small part of a large tree shares few of its names, but has none of its own.
    star = "(" + ",".join(f"t{i}" for i in range(1100)) + ");"
    assert "--species" not in run("consensus", stdin=star + "(t1,t2);").stderr


def test_much_loss_points_to_infer():
    def notes(trees):
        return run("consensus", stdin=trees).stderr

    whole = "((A,X),(B,X));"
    assert "infer" not in notes(whole * 9 + "((A,X),B);")
    assert "lack 25% of these leaves" in notes(whole * 2 + "(A,X); (B,X);")
    hidden = notes(whole + "((A,X),B); (A,(B,X));")
    assert "33% of the inputs have more copies of 'X'" in hidden
    assert "'mulfold infer'" in hidden


def test_relaxed_folding_makes_one_hybrid_of_many():
    first, second = "((((a,b),c),d),((e,f),(g,h)))", "((((a,c),b),d),((e,f),(g,h)))"
    tree = f"(({first},X),({second},Y));"
    assert "#H5" in run("fold", stdin=tree).stdout
    done = run("fold", "--relaxed", 0.1, stdin=tree)
    assert done.stdout == f"((({first})#H1,X),(#H1,Y));\n"
    assert done.stderr == f"<stdin>:1:1: note: merged {second} into {first} at distance 0.06667\n"
    assert "--relaxed: the tolerance must be from 0 to 1" in error("fold", "--relaxed", 2)

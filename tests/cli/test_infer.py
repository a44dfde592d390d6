import json
import random
import re

import pytest

from .graphs import isomorphic
from .harness import IS_SANITIZED, ROOT, error, outside, run

# X and Y share one event, between A and C.
HYBRID = "((((A:2,(X:1,Y:1):1):1,B:3):1,((C:2,(X:1,Y:1):1):1,D:3):1):1,O:5);"
DIPLOID = "((((A:2,(X:1,Y:1):1):1,B:3):1,(C:3,D:3):1):1,O:5);"
DOUBLED = "((((X:1,Y:1):1,(X:1,Y:1):1):1,(A:2,B:2):1):1,O:4);"
QUICK = ["--replicates", 0]
optimized = pytest.mark.skipif(IS_SANITIZED, reason="slow under sanitizers")


def genes(tree, options="", count=200):
    arguments = ["-n", count, "--coalescent-unit", 1, "--no-lengths", *options.split()]
    return run("sample", "genetrees", *arguments, stdin=tree).stdout


def report(*args, **options):
    done = run("infer", "--json", *args, **options)
    result = json.loads(done.stdout)
    result["species"] = {species["species"]: species for species in result["species"]}
    result["several"] = {n: s["copies"] for n, s in result["species"].items() if s["copies"] > 1}
    return result | {"notes": done.stderr}


def shape(tree):
    return run("canon", stdin=tree).stdout


def with_alleles(text, share_by_species):
    rng = random.Random(1)

    def leaf(match):
        name = match[0]
        return f"({name},{name})" if rng.random() < share_by_species.get(name, 0) else name

    return re.sub(r"[A-Z]", leaf, text)


@pytest.mark.parametrize("tree", [HYBRID, DIPLOID, DOUBLED], ids=["hybrid", "diploid", "doubled"])
@pytest.mark.parametrize(
    "noise",
    [
        "",
        "--retention 0.4",
        "--duplication-rate 0.1 --loss-rate 0.1",
        "--retention 0.75 --missing 0.15 --error-length 0.3 --misroot 0.2",
        "--misroot 1",
    ],
)
def test_it_finds_the_tree(tree, noise):
    found = run("infer", *QUICK, "--outgroup", "O", stdin=genes(tree, noise, 300)).stdout
    assert shape(found) == shape(tree)


def test_a_clade_has_one_event_that_survives_folding():
    result = report("--replicates", 10, stdin=genes(HYBRID, count=100))
    [event] = result["events"]
    assert (event["taxa"], event["kind"]) == (["X", "Y"], "allo")
    assert (event["relatives"], event["support"]) == ([["A"], ["C"]], 0.954)
    assert "(X,Y)0.954)#H1" in run("fold", stdin=result["newick"]).stdout
    assert "warning" not in result["notes"]


def test_a_diploid_between_two_copies_is_no_hybrid():
    tree = "(((X:20,(X:10,A:10):10):10,B:30):10,O:40);"
    result = report(*QUICK, stdin=genes(tree, count=500))
    assert shape(result["newick"]) == shape(tree)
    assert "warning" not in result["notes"]


def test_the_example_needs_no_options():
    folded = run("fold", stdin=run("infer", *QUICK, ROOT / "examples/wheat_genes.nwk").stdout)
    assert isomorphic(folded.stdout, run("fold", ROOT / "examples/wheat.nwk").stdout)


def test_a_folder_of_unrooted_gene_families(tmp_path):
    for i, line in enumerate(genes(HYBRID, "--misroot 1 --missing 0.2", 150).split()):
        numbers = iter(range(100))
        named = re.sub(r"[A-Z]", lambda m, i=i, n=numbers: f"{m[0]}sp|g{i}x{next(n)}", line)
        (tmp_path / f"locus{i}.tre").write_text(named)
    done = run("infer", tmp_path, "--outgroup", "Osp", *QUICK)
    assert shape(done.stdout.replace("sp", "")) == shape(HYBRID)
    assert "as the species" in done.stderr


def test_order_and_threads_change_nothing():
    trees = genes(HYBRID, "--retention 0.5 --misroot 0.3", 40).split()
    one = run("infer", "--threads", 1, "--replicates", 4, stdin="\n".join(trees))
    other = run("infer", "--threads", 3, "--replicates", 4, stdin="\n".join(reversed(trees)))
    assert (one.stdout, one.stderr) == (other.stdout, other.stderr)


def test_roots_that_mean_nothing_are_noticed():
    result = report(*QUICK, stdin=genes(HYBRID, "--misroot 1"))
    assert not result["rooted"]
    assert "so the result is unrooted" in result["notes"]
    assert report(*QUICK, stdin=genes(HYBRID))["rooted"]
    assert not report(*QUICK, stdin="[&U] (O,((A,B),C));" * 20)["rooted"]


@pytest.mark.parametrize(
    ("files", "warns"),
    [
        ("g1.contree g1.treefile g2.contree g2.treefile", True),
        ("g1.treefile g2.treefile g3.tre", False),
        ("best.matK best.rbcL best.ndhF", False),
        ("og1.part1 og1.part2 og2.part1 og2.part2", False),
    ],
)
def test_two_files_of_one_gene_get_a_warning(files, warns, tmp_path):
    for name in files.split():
        (tmp_path / name).write_text("(((A,B),C),O);")
    assert ("may hold the same gene" in run("infer", *QUICK, tmp_path).stderr) == warns


def test_the_events_of_an_unrooted_result_are_in_doubt():
    unrooted = genes(HYBRID, "--misroot 1")
    [event] = report(*QUICK, stdin=unrooted)["events"]
    assert "depend on the root" in event["doubt"]
    [event] = report(*QUICK, "--outgroup", "O", stdin=unrooted)["events"]
    assert not event["doubt"]


def test_numbers_are_listed_with_commas(tmp_path):
    trees = "((('A, b',X),(B,X)),(O,O));"
    (tmp_path / "X=2,O=1.txt").write_text("X=3")
    several = report(*QUICK, "--ploidy", "A, b=4,X=6x, O=2", stdin=trees)["several"]
    assert several == {"A, b": 2, "X": 3}
    assert report(*QUICK, "--copies", "X=2,O=1.txt", stdin=trees, cwd=tmp_path)["several"]["X"] == 3
    consensus = run("consensus", "--copies", "X=1,O=0", stdin=trees).stdout
    assert (consensus.count("X"), consensus.count("O")) == (1, 0)
    assert "'O' is neither" in error("infer", "--copies", "X=2,O", stdin=trees)


def test_an_outgroup_that_is_no_clade():
    done = run("infer", *QUICK, "--outgroup", "A,D", stdin=genes(DIPLOID))
    assert "do not set the outgroup apart" in done.stderr


def test_alleles_in_many_species_are_no_polyploids():
    shares = {"A": 0.7, "B": 0.5, "C": 0.05, "D": 0.6, "X": 0.5, "Y": 0.1}
    result = report(*QUICK, stdin=with_alleles(genes(HYBRID), shares))
    assert shape(result["newick"]) == shape(HYBRID)
    assert "taken for alleles" in result["notes"]


def test_alleles_in_one_species_cannot_be_decided():
    text = with_alleles(genes(DIPLOID, count=100), {"B": 0.8})
    result = report("--replicates", 4, stdin=text)
    assert result["species"]["B"]["support"] == result["events"][0]["support"] == 0.5
    assert "alleles" in result["species"]["B"]["doubt"]
    assert report(*QUICK, "--ploidy", "B=2", stdin=text)["events"] == []
    assert report("--replicates", 4, "--ploidy", "B=4x", stdin=text)["events"][0]["support"] == 0.9


def test_one_parent_in_each_tree_shows_hybrids_but_no_ploidy():
    tree = "((((A:1,X:1):3,(B:1,Y:1):3):2,((C:1,X:1):3,(D:1,Y:1):3):2):1,O:7);"
    result = report("--replicates", 4, stdin=genes(tree, "--retention 0", 800))
    assert shape(result["newick"]) == shape(tree)
    assert result["species"]["X"]["support"] <= 0.5 >= result["species"]["Y"]["support"]
    assert "cannot tell a polyploid from a diploid hybrid" in result["notes"]


def test_few_genes_give_no_high_support():
    result = report(stdin="((A,B),(C,D));\n" * 2)
    assert all(species["support"] <= 0.5 for species in result["species"].values())
    assert result["newick"] == "((A,B)0.666,(C,D)0.666);"
    assert "too few genes" in result["notes"]


@pytest.mark.parametrize(
    "text",
    [
        "(A,B,C);",
        "A;(B,C);(A,B);(A,C);",
        "(A,A);(B,B);(C,C);",
        "((A,B),(A,B),C,C,C);",
        "((A,(B)#H1),(#H1,C));",
    ],
)
def test_small_and_odd_inputs(text):
    assert set(report("--replicates", 2, stdin=text)["species"]) == set("ABC")


@optimized
def test_a_deep_gene_tree():
    ladder = "(" * 100_000 + "A" + "".join(f",{'ABC'[i % 3]})" for i in range(100_000)) + ";"
    assert report(*QUICK, stdin=ladder + "((A,B),C);" * 50)["inputs"] == 51


@pytest.mark.parametrize(
    "table", ["species,ploidy\nX,6x\nA,4\n", "Species Ploidy\nX 6\nA 4X\n", "X=5\r\nA=3\r\n"]
)
def test_known_numbers_are_kept_whatever_the_genes_say(table, tmp_path):
    (tmp_path / "ploidy").write_text(table)
    known = ["--ploidy", tmp_path / "ploidy", "--copies", "Y=1", "--copies", "D=0"]
    result = report(*QUICK, *known, stdin=genes(HYBRID, count=60))
    assert result["several"] == {"A": 2, "X": 3}
    assert "D" not in result["species"]


def test_a_known_tree_outweighs_the_genes(tmp_path):
    (tmp_path / "known").write_text("(((A,D),B),O,Stranger);")
    known = ["--species-tree", tmp_path / "known", "--outgroup", "O"]
    done = run("infer", *QUICK, *known, stdin=genes(HYBRID))
    rest = ["--copies", "X=0", "--copies", "Y=0", "--copies", "C=0"]
    assert shape(run("consensus", *rest, stdin=done.stdout).stdout) == shape("(((A,D),B),O);")
    assert "X=2, Y=2" in done.stderr
    assert "'Stranger'" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ("", "(A,B);", "at least three species"),
        ("--outgroup Oryzza", "(A,B,Oryza);", "did you mean 'Oryza'?"),
        ("--outgroup Oryza", "(A,B,Oryza-sativa);", "did you mean 'Oryza-sativa'?"),
        ("--outgroup A,B,C", "(A,B,C);", "leave some species outside"),
        ("--ploidy A=0", "(A,B,C);", "must be 1 or more"),
        ("--ploidy A=four", "(A,B,C);", "such as 4 or 4x"),
        ("--copies A=4x", "(A,B,C);", "whole number of copies"),
        ("--ploidy A=4 --copies A=3", "(A,B,C);", "a ploidy of 4 means 2"),
        ("--copies Z=2", "(A,B,C);", "no input has a leaf of that name"),
        ("--copies A=1e12", "(A,B,C);", "the limit is 500"),
        ("--replicates 1e9", "(A,B,C);", "at most 10000"),
        ("--forest", "(A,B,C);", "only one gene tree"),
        ("", f"({','.join(f't{i}' for i in range(501))});" * 3, "501 leaves or more"),
    ],
    ids=lambda value: value[:24],
)
def test_errors(arguments, text, message):
    assert message in error("infer", *arguments.split(), stdin=text)


@pytest.mark.parametrize("known", ["((A,B),(A,C));", "((A,B),Z);", "(A,B,C);(A,B,C);"])
def test_a_bad_species_tree(known, tmp_path):
    (tmp_path / "known").write_text(known)
    assert " must " in error("infer", "--species-tree", tmp_path / "known", stdin="(A,B,C);")


YEASTS = "1071379A 51660A 51914A 588726A CANGA KAZAF NAUDC SACBA SACCA TETPH VANPO YEAST"


@optimized
@pytest.mark.parametrize(
    ("path", "options", "events", "undecided"),
    [
        outside(
            "data/genetrees/grampa/wheat_test_trees.txt",
            "",
            {"TAES": "ATAU TURA|TURA"},
            "ZMAY",
        ),
        outside(
            "data/genetrees/grampa/yeast_ohno_trees.txt",
            "--skip-invalid --outgroup SCHPO",
            {YEASTS: None},
            "",
        ),
        outside(
            "data/genetrees/allopolyploids/brachypodium.nwk",
            "--outgroup Osat",
            {"Bhyb": "Bdis|Bsta"},
            "B422 Bboi Bmex Bpho Bret Brup",
        ),
        outside("data/genetrees/pug", "", {}, "Panicum-virgatum"),
        outside("data/genetrees/treeshrink/mm.trees", "--outgroup GAL", {}, ""),
        outside("data/genetrees/fastmulrfs/g_trees_1-mult.trees", "", {}, ""),
        outside("data/genetrees/grampa/gene_trees_3a.txt", "", {"x y z": "B|C"}, ""),
        outside("data/genetrees/grampa/gene_trees_18.txt", "", {"x y z": "C|C"}, ""),
        outside("data/genetrees/grampa/gene_trees_33.txt", "", {}, ""),
    ],
)
def test_published_answers(path, options, events, undecided):
    result = report(path, *QUICK, *options.split())
    found = {
        " ".join(event["taxa"]): "|".join(" ".join(names) for names in event["relatives"])
        for event in result["events"]
        if not set(event["taxa"]) <= set(undecided.split())
    }
    assert found.keys() == events.keys()
    assert all(relatives in (None, found[taxa]) for taxa, relatives in events.items())


@optimized
@pytest.mark.parametrize("path", [outside("data/genetrees/treeshrink/mm.trees")])
def test_a_species_that_most_trees_lack(path):
    trees = run("convert", "--no-lengths", path).stdout.split()
    text = "\n".join(t.replace("PAN", "gone") if i % 5 else t for i, t in enumerate(trees))
    done = run("infer", *QUICK, "--outgroup", "GAL", "--copies", "gone=0", stdin=text)
    assert "(HOM,PAN)" in done.stdout

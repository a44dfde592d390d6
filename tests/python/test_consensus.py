import mulfold


def test_merge_siblings():
    alleles = ["((A,A),((B,B),(C,C)));"]
    assert str(mulfold.consensus(alleles, merge_siblings=True)) == "(A,(B,C)1);"
    assert mulfold.consensus_details(alleles).copies == {"A": 2, "B": 2, "C": 2}
    assert mulfold.consensus_details(alleles, merge_siblings=True).copies["A"] == 1

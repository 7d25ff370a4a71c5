namespace Lane.Tests.Model;

public class IdsTests
{
    [Fact]
    public void New_IsWellFormed_AndUsesEveryCharacterInEveryPlace()
    {
        var ids = Enumerable.Range(0, 5_000).Select(_ => Ids.New()).ToList();

        Assert.All(ids, id => Assert.Matches("^[a-hjkmnp-tv-z][0-9a-hjkmnp-tv-z]{9}$", id));
        Assert.Equal([22, .. Enumerable.Repeat(32, 9)], Enumerable.Range(0, Ids.Length).Select(place => ids.DistinctBy(id => id[place]).Count()));
    }

    /// <summary>Clones with different versions of lane must derive the same id. The XXH64 of no bytes is ef46db3751d8e999.</summary>
    [Fact]
    public void DeriveAndRevision_NeverChange() => Assert.Equal(("vc6hsja1sf", "ef46db3751d8"), (Ids.Derive(""), Ids.Revision([])));

    [Theory]
    [InlineData("k3aaaaaaaa", true, true)]
    [InlineData("k3", false, true)]
    [InlineData("3kaaaaaaaa", false, false)]
    [InlineData("k3aaaaaaal", false, false)]
    [InlineData("K3AAAAAAAA", false, false)]
    [InlineData("k3aaaaaaaaa", false, false)]
    [InlineData("", false, false)]
    public void Shape_IsChecked(string text, bool isId, bool isPrefix) => Assert.Equal((isId, isPrefix), (Ids.IsId(text), Ids.IsPrefix(text)));

    [Fact]
    public void Pack_AnyIds_KeepsThemAndTheirOrder()
    {
        string[] ids = [.. Enumerable.Range(0, 200).Select(i => Ids.Derive($"{i}")), "a000000000", "zzzzzzzzzz"];

        Assert.Equal(ids.Order(StringComparer.Ordinal), ids.Select(Ids.Pack).Order().Select(Ids.Unpack));
    }
}

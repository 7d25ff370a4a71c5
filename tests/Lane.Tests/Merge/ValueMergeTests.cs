using CsCheck;
using Lane.Documents;
using Lane.Merge;

namespace Lane.Tests.Merge;

public class ValueMergeTests
{
    [Theory]
    [InlineData("a", "b", "a", "b", "b")]
    [InlineData("a", "b", "c", "b", "c")]
    [InlineData("[a, z]", "[a, b, z]", "[a, z, c]", "[a, b, z, c]", "[a, b, z, c]")]
    [InlineData("[a, b]", "[a, b, c]", "[b, a]", "[b, c, a]", "[b, c, a]")]
    [InlineData("[a]", "null", "[a, b]", "[b]", "[b]")]
    [InlineData("{a: 1, b: 1}", "{a: 2, b: 1}", "{a: 1, c: 3}", "{a: 2, c: 3}", "{a: 2, c: 3}")]
    [InlineData("{a: {b: 1}}", "{a: {b: 2}, c: 1}", "{a: {b: 3}}", "{a: {b: 2}, c: 1}", "{a: {b: 3}, c: 1}")]
    [InlineData("null", "[a]", "{a: 1}", "[a]", "{a: 1}")]
    public void Merge_TakesBothChanges_AndPrefersOnlyWhereItMust(string original, string first, string second, string byFirst, string bySecond)
    {
        static YamlValue Read(string text) => YamlFields.Parse($"k: {text}", [])["k"];
        string Merge(bool preferFirst) => ValueMerge.Merge(Read(original), Read(first), Read(second), preferFirst).Canonical;

        Assert.Equal((byFirst, bySecond), (Merge(true), Merge(false)));
    }

    [Fact]
    public void AnyLists_HoldWhatEitherAdded_AndNothingThatEitherRemoved()
    {
        var list = Gen.OneOf("a", "b", "c", "d", "e", "f").Array[0, 6];
        Gen.Select(list, list, list).Holds(3_000, lists =>
        {
            var (original, a, b) = lists;
            Assert.Equal(a.Intersect(b).Union(a.Union(b).Except(original)).Order(), ValueMerge.Lists(YamlValue.List(original), YamlValue.List(a), YamlValue.List(b)).Strings.Order());
        });
    }
}

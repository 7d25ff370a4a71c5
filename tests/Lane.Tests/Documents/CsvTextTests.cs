using Lane.Documents;

namespace Lane.Tests.Documents;

public class CsvTextTests
{
    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("a;b", "\"a;b\"")]
    [InlineData("say \"hi\"\nnow", "\"say \"\"hi\"\"\nnow\"")]
    [InlineData(" padded", "\" padded\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("- [ ] item", "'- [ ] item")]
    [InlineData("-1+1", "'-1+1")]
    [InlineData("@ana", "'@ana")]
    [InlineData("  =A1", "'  =A1")]
    [InlineData("＝A1", "'＝A1")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("'tis", "'tis")]
    public void Row_QuotesAndGuardsOnlyWhatNeedsIt(string cell, string written) => Assert.Equal($"{written},\r\n", new CsvText().Row(cell, null));

    [Theory]
    [InlineData("=A1")]
    [InlineData("'=A1")]
    [InlineData("''+1")]
    [InlineData("'-1")]
    [InlineData("'tis")]
    public void Unguard_GivesBackWhatWasWritten(string cell) => Assert.Equal(cell, CsvText.Unguard(new CsvText().Row(cell)[..^2]));

    [Fact]
    public void For_TakesASeparatorByNameOrAsItIs()
    {
        Assert.Equal(["a,b\r\n", "a;b\r\n", "a;b\r\n", "a\tb\r\n"], new[] { null, ";", "Semicolon", "tab" }.Select(name => CsvText.For(name).Row("a", "b")));
        Assert.Equal(ErrorKind.Usage, Assert.Throws<LaneException>(() => CsvText.For("\"")).Kind);
    }
}

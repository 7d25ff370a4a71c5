using System.Text;
using Lane.Documents;

namespace Lane.Tests.Documents;

public class LargeInputTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1 << 18)]
    [InlineData((3 << 18) + 1)]
    public void ReadAll_AnyLength_GivesEveryByte(int length)
    {
        var bytes = new byte[length];
        new Random(1).NextBytes(bytes);

        Assert.Equal(bytes, LargeInput.ReadAll(new MemoryStream(bytes), length, "file"));
    }

    [Fact]
    public void ReadText_TooLargeToKeepInMemory_ReadsTheSameByPieceAndWhole()
    {
        var text = string.Concat(Enumerable.Range(0, 2_000_000).Select(i => $"é{i:0000000}\n"));

        var input = LargeInput.ReadText(new MemoryStream([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]), "batch");

        Assert.Equal("é1999999\n", Encoding.UTF8.GetString(input.Read(19_999_990, 20_000_000).Span));
        using var reader = input.Open();
        Assert.Equal(text, reader.ReadToEnd());
    }
}

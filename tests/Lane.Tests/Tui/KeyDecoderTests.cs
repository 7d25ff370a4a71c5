using System.Text;
using Lane.Tui.Screen;

namespace Lane.Tests.Tui;

public class KeyDecoderTests
{
    [Theory]
    [InlineData("jK/ \r\n\t\x7f\x15", "j K / space enter newline tab backspace ctrl-u")]
    [InlineData("\e[A\eOB\e[1;2C\e[1;5D\e[Z", "up down shift-right ctrl-left shift-tab")]
    [InlineData("\e[H\eOF\e[1~\e[4~\e[3~\e[5~\e[6~", "home end home end delete pageup pagedown")]
    [InlineData("é日🎉", "é 日 🎉")]
    [InlineData("\ej\e\e[A\e\r", "esc j esc up newline")]
    [InlineData("\e[15~\e[?62;4c\e[[A\eOP\e[97;5u\e]52;c;ZGQ=\ax", "x")]
    [InlineData("\e[<0;3;4M\e[<0;9;4m\e[<64;1;1M\e[<65;1;1M\e[<2;1;1M\e[M dq", "press release wheel-up wheel-down press")]
    [InlineData("a\e[200~d\ry\e[A\e[201~b", "a paste b")]
    [InlineData("\e]11;rgb:1c1c/1c1c/1c1c\e\\j", "background j")]
    public void Feed_GivesTheSameKeys_HoweverTheBytesAreSplit(string sent, string names)
    {
        var bytes = Encoding.UTF8.GetBytes(sent);
        var whole = new KeyDecoder().Feed(bytes);

        Assert.Equal(names, string.Join(' ', whole.Select(key => key.Name)));
        Assert.All(Enumerable.Range(1, bytes.Length), size =>
        {
            var decoder = new KeyDecoder();
            Assert.Equal(whole, bytes.Chunk(size).SelectMany(chunk => decoder.Feed(chunk)));
            Assert.Null(decoder.Patience);
        });
    }

    [Fact]
    public void Escape_Alone_IsAKeyOnlyAfterSilence()
    {
        var decoder = new KeyDecoder();

        Assert.Empty(decoder.Feed("\e"u8));
        Assert.NotNull(decoder.Patience);
        Assert.Equal([new Key("esc")], decoder.Flush());
    }

    [Fact]
    public void Paste_KeepsLinesAndTabs_DropsControls_AndIsNotLostIfItNeverEnds()
    {
        var decoder = new KeyDecoder();

        Assert.Equal([new Key(Key.Paste, "a\nb\nc\td[31m")], decoder.Feed("\e[200~a\r\nb\rc\td\e[31m\a\e[201~\e[200~cut sh"u8));
        Assert.Equal([new Key(Key.Paste, "cut sh")], decoder.Flush());
    }

    [Fact]
    public void Mouse_CountsCellsFromZero() => Assert.Equal([new Key(Key.Press, "", 299, 3)], new KeyDecoder().Feed("\e[<0;300;4M"u8));

    [Fact]
    public void Feed_AnyBytes_TypesNoControlCharacter()
    {
        var (random, decoder, alphabet) = (new Random(1), new KeyDecoder(), (byte[])[.. "\e\e\e[[]O<;01M~m\a\rx"u8, 0, 0xc2, 0x9b, 0xe6, 0xff]);

        var keys = Enumerable.Range(0, 5000).SelectMany(i => i % 9 == 0 ? decoder.Flush() : decoder.Feed(random.GetItems<byte>(alphabet, 7))).ToList();

        Assert.Contains(keys, key => key.Text == "x");
        Assert.DoesNotContain(keys, key => key.Name != Key.Background && key.Text.Any(c => char.IsControl(c) && c != '\n'));
    }
}
